import { inspect } from 'node:util'
import type { Diagnostic, SourceMap } from '@gaur/core'
import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping'
import { TextPositions } from '#shared'
import { nameInTraces } from './load-parser.js'

/** The build puts all of the command's code in one folder. */
const COMMAND_FOLDER = nameInTraces(new URL('.', import.meta.url).href)

type Place = Pick<Diagnostic, 'file' | 'location' | 'lineText'>

function describeThrown(thrown: unknown): string {
  return thrown instanceof Error ? `${thrown.name}: ${thrown.message}` : `the value ${inspect(thrown)} was thrown`
}

/** What the parser at `url` threw, as an error at the innermost of the grammar's own lines on its stack. */
export function locateThrown(thrown: unknown, url: string, map: SourceMap): Diagnostic | undefined {
  const frames = framesOf(thrown)
  const locate = createLocator(map)
  for (const [depth, frame] of frames.entries()) {
    const place = frame.includes(`${nameInTraces(url)}:`) ? locate(frame) : undefined
    if (!place) continue
    const notes = nameThrower(frames.slice(0, depth), url).map((message) => ({ message }))
    return { severity: 'error', category: 'error', message: describeThrown(thrown), ...place, notes }
  }
  return undefined
}

/** For what was thrown with no line of the grammar on the stack, as by a module that it imports. */
export function describeUnlocated(thrown: unknown, url: string): string {
  return [describeThrown(thrown), ...nameThrower(framesOf(thrown), url)].join('\n  ')
}

function framesOf(thrown: unknown): string[] {
  const stack = thrown instanceof Error ? String(thrown.stack) : ''
  return stack.split('\n').filter((line) => /^\s+at /.test(line))
}

/** The innermost place in the user's other files, if there is one. */
function nameThrower(frames: readonly string[], url: string): string[] {
  const frame = frames.find((line) => !line.includes(nameInTraces(url)) && !isBuiltIn(line))
  return frame ? [`thrown ${frame.trim()}`] : []
}

function isBuiltIn(frame: string): boolean {
  return /\b(?:node|ext|native):|<anonymous>\)$/.test(frame) || frame.includes(COMMAND_FOLDER)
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
