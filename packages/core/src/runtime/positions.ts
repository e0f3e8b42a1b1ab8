import type { YYInput } from './input.js'
import type { YYLocation, YYPosition } from './types.js'

/** A place in the input. It stays a bare offset until something asks for its line and column. */
export type YYPoint = number | YYPosition

export function yylocate(input: YYInput, start: YYPoint, end: YYPoint): YYLocation {
  return { start: yyposition(input, start), end: yyposition(input, end) }
}

export function yyposition(input: YYInput, offset: YYPoint): YYPosition {
  if (typeof offset !== 'number') return offset
  // Most questions are about the line of the question before.
  if (offset < input.lineStart || offset >= input.lineEnd) yyfindLine(input, offset)
  return { offset, line: input.line, column: offset - input.lineStart + 1 || 1 }
}

function yyfindLine(input: YYInput, offset: number): void {
  const starts = (input.lines ??= yylineStarts(input.text))
  // The next question is mostly about one of the next few lines.
  const isNear = offset >= input.lineEnd && offset < starts[input.line + 4]!
  let low = isNear ? input.line : 0
  for (let high = isNear ? low + 4 : starts.length - 1; high - low > 1;) {
    const middle = (low + high) >> 1
    if (starts[middle]! <= offset) low = middle
    else high = middle
  }
  input.line = low + 1
  input.lineStart = starts[low]!
  input.lineEnd = starts[low + 1]!
}

/** Ends with an entry past the text, so that every line has a next. A byte-order mark takes no column. */
function yylineStarts(text: string): number[] {
  const starts = [text[0] === '\uFEFF' ? 1 : 0]
  const uniform = text.includes('\r') ? text.replace(/\r(?!\n)/g, '\n') : text
  for (let start = 0; (start = uniform.indexOf('\n', start) + 1);) starts.push(start)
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
