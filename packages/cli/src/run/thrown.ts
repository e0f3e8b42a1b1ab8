import { inspect } from 'node:util'
import type { Diagnostic, SourceMap } from '@gaur/core'
import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping'
import { TextPositions } from '#shared'

type Place = Pick<Diagnostic, 'file' | 'location' | 'lineText'>

export function describeThrown(thrown: unknown): string {
  return thrown instanceof Error ? `${thrown.name}: ${thrown.message}` : `the value ${inspect(thrown)} was thrown`
}

/** What the parser at `url` threw, as an error at the innermost of the grammar's own lines on its stack. */
export function locateThrown(thrown: unknown, url: string, map: SourceMap): Diagnostic | undefined {
  const frames = thrown instanceof Error ? (thrown.stack ?? '').split('\n').filter((line) => /^\s+at /.test(line)) : []
  const locate = createLocator(map)
  for (const [depth, frame] of frames.entries()) {
    const place = frame.includes(`${url}:`) ? locate(frame) : undefined
    if (!place) continue
    const callee = frames.slice(0, depth).find((inner) => !inner.includes(url) && !isBuiltIn(inner))
    const notes = callee ? [{ message: `thrown ${callee.trim()}` }] : []
    return { severity: 'error', category: 'error', message: describeThrown(thrown), ...place, notes }
  }
  return undefined
}

function isBuiltIn(frame: string): boolean {
  return /\bnode:|<anonymous>\)$/.test(frame)
}

/** The result gives the word of the user's that a stack frame in the parser stands for. */
function createLocator(map: SourceMap): (frame: string) => Place | undefined {
  // File names are not URLs, so they go through the library as numbers.
  const tracer = new TraceMap({ ...map, sources: map.sources.map((_, index) => String(index)) })
  return (frame) => {
    const position = /:(\d+):(\d+)\)?$/.exec(frame)
    if (!position) return undefined
    const origin = originalPositionFor(tracer, { line: Number(position[1]), column: Number(position[2]) - 1 })
    if (origin.source === null) return undefined
    const index = Number(origin.source)
    const source = new TextPositions(map.sourcesContent[index])
    const start = source.offsetOf(origin.line - 1, origin.column)
    const length = /^[\p{ID_Continue}$]+/u.exec(source.text.slice(start))?.[0].length ?? 1
    return source.placeOf(map.sources[index], start, start + length)
  }
}
