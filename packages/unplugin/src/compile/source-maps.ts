import { pathToFileURL } from 'node:url'
import type { SourceMap } from '@gaur/core'
import { loadRemapping } from '../libraries.js'

export interface JavaScript {
  readonly code: string
  readonly map: SourceMap
}

/** The map of an edited text, from the mappings of each edit, the last first, and the map of the text before them. */
export function composeMaps(edits: readonly string[], before: SourceMap): SourceMap {
  // File names are not URLs, so they go through as numbers, which the library cannot mistake for any.
  const numbered = { ...before, sources: before.sources.map((_, index) => String(index)) }
  const maps = edits.map((mappings) => ({ version: 3 as const, sources: [''], names: [], mappings }))
  const composed = loadRemapping()([...maps, numbered], () => null, true)
  const order = composed.sources.map(Number)
  return {
    version: 3,
    sources: order.map((index) => before.sources[index]),
    sourcesContent: order.map((index) => before.sourcesContent[index]),
    names: composed.names,
    mappings: composed.mappings as string,
  }
}

/** For hosts that take a map only as a comment. They read its sources as URLs, where `#` and `%` mean something. */
export function withInlineMap({ code, map }: JavaScript): string {
  const json = JSON.stringify({ ...map, sources: map.sources.map((path) => pathToFileURL(path).href) })
  return `${code}\n//# sourceMappingURL=data:application/json;base64,${Buffer.from(json).toString('base64')}\n`
}
