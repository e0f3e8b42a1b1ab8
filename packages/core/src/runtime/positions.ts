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
  if (!(offset >= input.lineStart && offset < input.lineEnd)) yyfindLine(input, offset)
  return { offset, line: input.line, column: offset - input.lineStart + 1 || 1 }
}

/** `yyposition` in less code and more time, for a parser that stops at its first error. */
export function yycountLines({ text }: YYInput, offset: YYPoint): YYPosition {
  if (typeof offset !== 'number') return offset
  let line = 1
  let start = yyfirstOffset(text)
  for (const lineBreak = /\r\n?|\n/g; lineBreak.test(text) && lineBreak.lastIndex <= offset; line++) {
    start = lineBreak.lastIndex
  }
  return { offset, line, column: offset - start + 1 || 1 }
}

function yyfindLine(input: YYInput, offset: number): void {
  const lines = (input.lines ??= yylineStarts(input.text))
  // The next question is mostly about one of the next few lines.
  const isNear = offset >= input.lineEnd && offset < lines[input.line + 4]!
  let low = isNear ? input.line : 0
  for (let high = isNear ? low + 4 : lines.length - 1; high - low > 1;) {
    const middle = (low + high) >> 1
    if (lines[middle]! <= offset) low = middle
    else high = middle
  }
  input.line = low + 1
  input.lineStart = lines[low]!
  input.lineEnd = lines[low + 1]!
}

/** Ends with an entry past the text, so that every line has a next. A byte-order mark takes no column. */
function yylineStarts(text: string): number[] {
  const lines = [yyfirstOffset(text)]
  const uniform = text.includes('\r') ? text.replace(/\r(?!\n)/g, '\n') : text
  for (let start = 0; (start = uniform.indexOf('\n', start) + 1);) lines.push(start)
  lines.push(text.length + 1)
  return lines
}

/** Where a text begins: after a byte-order mark. */
export function yyfirstOffset(text: string): number {
  return text[0] === '\uFEFF' ? 1 : 0
}

export function yyoffset(point: YYPoint): number {
  return typeof point === 'number' ? point : point.offset
}

/** The text of the token last read. */
export function yytokenText(input: YYInput): string | undefined {
  if (input.token) return input.token.text
  if (input.spelling !== undefined) return input.spelling // if YYLexeme
  // Code that touches `yylloc` leaves positions in place of offsets.
  if (typeof input.end !== 'number') return yytextBetween(input) // if yymatchLocation or yylocationSlot or yylookahead
  return input.text.slice(input.start as number, input.end as number)
}

function yytextBetween({ text, start, end }: YYInput): string {
  return text.slice(yyoffset(start), yyoffset(end))
}
