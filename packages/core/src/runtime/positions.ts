import type { YYInput } from './input.js'
import type { YYLocation, YYPosition } from './types.js'

/** A place in the input. It stays a bare offset until something asks for its line and column. */
export type YYPoint = number | YYPosition

export function yylocate(input: YYInput, start: YYPoint, end: YYPoint): YYLocation {
  return { start: yyposition(input, start), end: yyposition(input, end) }
}

export function yyposition(input: YYInput, offset: YYPoint): YYPosition {
  if (typeof offset !== 'number') return offset
  const lines = (input.lines ??= yylineStarts(input.text))
  let line = input.line
  // Most questions are about the line of the question before.
  if (offset < lines[line]! || offset >= lines[line + 1]!) {
    line = 0
    for (let high = lines.length - 1; high - line > 1;) {
      const middle = (line + high) >> 1
      if (lines[middle]! <= offset) line = middle
      else high = middle
    }
    input.line = line
  }
  return { offset, line: line + 1, column: (offset && offset - lines[line]! + 1) || 1 }
}

/** Ends with an entry past the text, so that every line has a next. A byte-order mark takes no column. */
function yylineStarts(text: string): number[] {
  const starts = [text[0] === '\uFEFF' ? 1 : 0]
  for (const lineBreak = /\r\n?|\n/g; lineBreak.test(text);) starts.push(lineBreak.lastIndex)
  starts.push(text.length + 1)
  return starts
}

export function yyoffset(point: YYPoint): number {
  return typeof point === 'number' ? point : point.offset
}

/** The text of the token last read. */
export function yytokenText(input: YYInput): string | undefined {
  if (input.token) return input.token.text
  return input.spelling ?? input.text.slice(yyoffset(input.start) - input.base, yyoffset(input.end) - input.base)
}
