import { yyuses } from './features.js'
import type { YYInput, YYPoint } from './input.js'
import type { YYLocation, YYPosition } from './types.js'

/** An offset past every text, which V8 still takes for a small integer. */
export const YY_FAR = 1073741823

export const yytextStart: YYPosition = { offset: 0, line: 1, column: 1 }

export function yycheckOrigin(given: YYPosition): YYPosition {
  const origin = { ...given }
  const { offset, line, column } = origin
  if ([offset, line, column].every(Number.isInteger) && offset >= 0 && line > 0 && column > 0) return origin
  throw new TypeError('origin needs an integer offset from 0, and line and column from 1')
}

/** Actions call this more often than V8 will inline it, so it does the usual case of `yyposition` itself. */
export function yylocate(input: YYInput, start: YYPoint, end: YYPoint): YYLocation {
  const { line, lineStart, lineEnd } = input
  if (typeof end === 'number') {
    end =
      end >= lineStart && end < lineEnd ? { offset: end, line, column: end - lineStart + 1 } : yyposition(input, end)
  }
  if (typeof start === 'number') {
    const isNear = start >= lineStart && start < lineEnd
    start = isNear ? { offset: start, line, column: start - lineStart + 1 } : yyposition(input, start)
  }
  return { start, end }
}

export function yyposition(input: YYInput, offset: YYPoint): YYPosition {
  if (typeof offset !== 'number') return offset
  // Most questions are about the line of the question before.
  const { line, lineStart, lineEnd } = input
  if (offset >= lineStart && offset < lineEnd) return { offset, line, column: offset - lineStart + 1 }
  return yyfindPosition(input, offset)
}

/** Searches outwards from the line of the question before, in steps that double. */
function yyfindPosition(input: YYInput, offset: number): YYPosition {
  const { origin } = input
  const lines = yylinesOf(input)
  let high = Math.max(input.line - origin.line + 1, 1)
  let low = high - 1
  for (let step = 1; low > 0 && lines[low]! > offset; step *= 2) {
    high = low
    low = Math.max(low - step, 0)
  }
  for (let step = 1; high < lines.length && lines[high]! <= offset; step *= 2) {
    low = high
    high = Math.min(high + step, lines.length)
  }
  const position = yypositionBetween(origin, lines, low, high, offset)
  // While the scanner counts lines, the next question is likelier to be about its line than about
  // this one.
  if (yyuses.lineCounting && input.nextBreak < YY_FAR) return position
  input.line = position.line
  // The short ways to a position know only the origin's line, so with any other origin they are
  // never opened.
  if (origin.offset > 0 || origin.column > 1) return position
  const next = position.line - origin.line + 1
  input.lineStart = lines[next - 1]!
  input.lineEnd = next < lines.length ? lines[next]! : YY_FAR
  return position
}

/** `yyposition` for a question that comes seldom, such as an error's, and so has no line to start from. */
export function yylookUpPosition(input: Pick<YYInput, 'text' | 'origin' | 'lines'>, offset: YYPoint): YYPosition {
  if (typeof offset !== 'number') return offset
  const lines = yylinesOf(input)
  return yypositionBetween(input.origin, lines, 0, lines.length, offset)
}

/** Searches by halves. The offset is in one of the lines from index `low` to before `high`. */
function yypositionBetween(origin: YYPosition, lines: number[], low: number, high: number, offset: number): YYPosition {
  while (high - low > 1) {
    const middle = (low + high) >> 1
    if (lines[middle]! <= offset) low = middle
    else high = middle
  }
  const column = offset > 0 ? offset - lines[low]! + 1 : origin.column
  return { offset: origin.offset + offset, line: origin.line + low, column }
}

/** Adds where each line after the first starts, for a text that lies at `offset`. */
export function yyaddLineStarts(lines: number[], text: string, offset: number): number[] {
  const uniform = text.includes('\r') ? text.replace(/\r(?!\n)/g, '\n') : text
  for (let start = 0; (start = uniform.indexOf('\n', start) + 1);) lines.push(offset + start)
  return lines
}

/** A byte-order mark takes no column. After an origin's column, the first line starts before the text does. */
function yylinesOf(input: Pick<YYInput, 'text' | 'origin' | 'lines'>): number[] {
  return (input.lines ??= yyaddLineStarts([yyfirstOffset(input.text) + 1 - input.origin.column], input.text, 0))
}

/** Where a text begins: after a byte-order mark. */
export function yyfirstOffset(text: string): number {
  return text[0] === '\uFEFF' ? 1 : 0
}

/** The offset in the input's own text. */
export function yyoffset(input: YYInput, point: YYPoint): number {
  return typeof point === 'number' ? point : point.offset - input.origin.offset
}

/** The text of the token last read. */
export function yytokenText(input: YYInput): string | undefined {
  if (input.token) return input.token.text
  if (yyuses.lexeme && input.lexeme) return input.lexeme.text
  return input.text.slice(yyoffset(input, input.start), yyoffset(input, input.end))
}
