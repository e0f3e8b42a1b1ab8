// Rollup takes a map from `transform` to have one source, the text that was loaded; only a map from `load` may have
// two. So the scanner is treated as more lines after the grammar's last. The map of the parser points into those
// lines, and the map of the loaded text leads from them to the scanner's file.
import type { SourceMap } from '@gaur/core'
import {
  decodedMappings,
  encodedMappings,
  presortedDecodedMap,
  TraceMap,
  type SourceMapSegment,
} from '@jridgewell/trace-mapping'

/** Two maps that, one after the other, are `map`. There are none if it does not lead to a scanner file. */
export function splitMap(map: SourceMap, grammar: string): { forLoad: SourceMap; forTransform: SourceMap } | undefined {
  if (map.sources.every((source) => source === grammar)) return undefined
  const grammarLines = textOf(map, grammar).split(/\r\n?|\n/).length
  // For each line of the loaded text, its segments by their column.
  const loaded: (Map<number, SourceMapSegment> | undefined)[] = []
  const forTransform = withOneSource(map, grammar, (source, line, column) => {
    const loadedLine = map.sources[source] === grammar ? line : grammarLines + line
    loaded[loadedLine] ??= new Map()
    loaded[loadedLine].set(column, [column, source, line, column])
    return loadedLine
  })
  const lines = Array.from(loaded, (segments) => [...(segments?.values() ?? [])].sort((a, b) => a[0] - b[0]))
  return { forLoad: withMappings(map, lines), forTransform }
}

/** For a text that another plugin has made, whose map knows nothing of the scanner's lines. */
export function withoutScanner(map: SourceMap, grammar: string): SourceMap {
  return withOneSource(map, grammar, (source, line) => (map.sources[source] === grammar ? line : undefined))
}

function withOneSource(
  map: SourceMap,
  grammar: string,
  lineOf: (source: number, line: number, column: number) => number | undefined,
): SourceMap {
  const lines = decodedMappings(new TraceMap(map)).map((segments) =>
    segments.map((segment): SourceMapSegment => {
      if (segment.length === 1) return segment
      const [column, source, sourceLine, sourceColumn] = segment
      const line = lineOf(source, sourceLine, sourceColumn)
      return line === undefined ? [column] : [column, 0, line, sourceColumn]
    }),
  )
  return withMappings({ ...map, sources: [grammar], sourcesContent: [textOf(map, grammar)] }, lines)
}

function textOf(map: SourceMap, source: string): string {
  return map.sourcesContent[map.sources.indexOf(source)] ?? ''
}

function withMappings(map: SourceMap, mappings: SourceMapSegment[][]): SourceMap {
  return { ...map, names: [], mappings: encodedMappings(presortedDecodedMap({ ...map, mappings })) }
}
