import type { SourceMap } from '@gaur/core'
import { decodedMappings, TraceMap } from '@jridgewell/trace-mapping'
import { GENERATED_LINE_BREAK, TextPositions } from '#shared'

/** A stretch of a generated module, and the text of the user's that it came from. */
export interface Origin {
  readonly start: number
  readonly end: number
  /** An index into the map's `sources`. */
  readonly source: number
  readonly sourceStart: number
  readonly sourceEnd: number
  /** A `copy` is the same text; an `alias` is a generated name for `@1`, `yylval` or the like; the rest is `derived`. */
  readonly kind: 'copy' | 'alias' | 'derived'
}

const REFERENCE = /[$@](?:<.{1,200}?>)?(?:\$|-?\d+|\[[^\]\n]*\]|\p{ID_Continue}+)/uy
const WORD = /[\p{ID_Continue}$]+|'(?:\\.|[^\n'\\])*'|"(?:\\.|[^\n"\\])*"|\S?/uy

/** Turns the points of a source map into stretches, in the order of the generated code. */
export function findOrigins(code: string, map: SourceMap): Origin[] {
  const generated = new TextPositions(code, GENERATED_LINE_BREAK)
  const sources = map.sourcesContent.map((text) => new TextPositions(text))
  const points = decodedMappings(new TraceMap(map)).flatMap((segments, line) =>
    segments.map((segment) => ({ start: generated.offsetOf(line, segment[0]), segment })),
  )
  const origins: Origin[] = []
  for (const [index, { start, segment }] of points.entries()) {
    if (segment.length === 1) continue
    const [, source, line, column] = segment
    const sourceStart = sources[source].offsetOf(line, column)
    const text = code.slice(start, points[index + 1]?.start)
    const { length, sourceLength, kind } = compare(text, map.sourcesContent[source], sourceStart)
    const origin = { start, end: start + length, source, sourceStart, sourceEnd: sourceStart + sourceLength, kind }
    if (length > 0) origins.push(origin)
  }
  return origins
}

/** The word, literal or sign at an offset. */
export function wordAt(text: string, offset: number): string {
  return matchAt(REFERENCE, text, offset) || matchAt(WORD, text, offset)
}

function compare(
  text: string,
  source: string,
  offset: number,
): { length: number; sourceLength: number; kind: Origin['kind'] } {
  const word = wordAt(source, offset)
  let same = 0
  while (same < text.length && text[same] === source[offset + same]) same++
  // The module's line breaks are all `\n`, so a copy may part from its source at the end of a line.
  const isCopy = same > 0 && same >= word.length && (same === text.length || source[offset + same] === '\r')
  if (isCopy) return { length: same, sourceLength: same, kind: 'copy' }
  const isAlias = /^(?:[$@].|yy)/.test(word) && /^[\w$.]+$/.test(text)
  return { length: text.length, sourceLength: word.length, kind: isAlias ? 'alias' : 'derived' }
}

function matchAt(pattern: RegExp, text: string, offset: number): string {
  pattern.lastIndex = offset
  return pattern.exec(text)?.[0] ?? ''
}
