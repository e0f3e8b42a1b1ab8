import { inspect } from 'node:util'
import type { Diagnostic, SourceMap } from '@gaur/core'
import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping'

export function describeThrown(thrown: unknown): string {
  return thrown instanceof Error ? `${thrown.name}: ${thrown.message}` : `the value ${inspect(thrown)} was thrown`
}

/** What the parser at `url` threw, as an error at the innermost of the grammar's own lines on its stack. */
export function locateThrown(thrown: unknown, url: string, map: SourceMap): Diagnostic | undefined {
  const frames = thrown instanceof Error ? (thrown.stack ?? '').split('\n').filter((line) => /^\s+at /.test(line)) : []
  // File names are not URLs, so they go through the library as numbers.
  const tracer = new TraceMap({ ...map, sources: map.sources.map((_, index) => String(index)) })
  for (const [depth, frame] of frames.entries()) {
    const position = frame.includes(`${url}:`) && /:(\d+):(\d+)\)?$/.exec(frame)
    const origin =
      position && originalPositionFor(tracer, { line: Number(position[1]), column: Number(position[2]) - 1 })
    if (!origin || origin.source === null) continue
    const index = Number(origin.source)
    const callees = frames
      .slice(0, depth)
      .filter((callee) => !callee.includes(url) && !/\bnode:|<anonymous>\)$/.test(callee))
    return {
      severity: 'error',
      category: 'error',
      message: describeThrown(thrown),
      file: map.sources[index],
      ...placeIn(map.sourcesContent[index], origin.line, origin.column),
      notes: callees.slice(0, 1).map((callee) => ({ message: `thrown ${callee.trim()}` })),
    }
  }
  return undefined
}

function placeIn(text: string, line: number, column: number): Pick<Diagnostic, 'location' | 'lineText'> {
  const lines = text.split(/(?<=\n|\r(?!\n))/, line)
  const lineText = (lines.pop() ?? '').replace(/[\r\n]+$/, '')
  const start = { offset: lines.join('').length + column, line, column: column + 1 }
  const length = /^[\p{ID_Continue}$]+/u.exec(lineText.slice(column))?.[0].length ?? 1
  return { lineText, location: { start, end: { offset: start.offset + length, line, column: start.column + length } } }
}
