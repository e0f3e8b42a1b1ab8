// Draws a line of source with carets under it, as a terminal will show it.
import type { Place } from './diagnostic.js'
import { escapeCodeUnit } from './wording.js'

/** Wraps text in the style of one of Bison's CSS classes. */
export type Paint = (styleClass: string, text: string) => string

/** How many characters of a line are shown. Cutting it first keeps errors on a long line cheap. */
const WINDOW = 160
/** How many of those come before the carets. */
const LEAD = 40
const TAB_WIDTH = 8
const LINE_NUMBER_WIDTH = 5

const ZERO_WIDTH = /[\p{Mn}\p{Me}]/u
const DOUBLE_WIDTH =
  /[\u1100-\u115F\u2E80-\uA4CF\uAC00-\uD7A3\uF900-\uFAFF\uFE30-\uFE6F\uFF00-\uFF60\uFFE0-\uFFE6\u{20000}-\u{3FFFD}\p{Emoji_Presentation}]/u
/** What would move a terminal's cursor, or reorder or hide the text around it. */
const UNPRINTABLE = /[\p{Cc}\p{Cf}\p{Cs}\u2028\u2029]/gu

/** The source line of a place, carets under it, and under those the suggested replacement, if any. */
export function drawFrame({ location, lineText }: Place, paint: (text: string) => string, fix?: string): string {
  const { start, end } = location
  const from = Math.min(start.column - 1, lineText.length)
  const to = end.line === start.line ? Math.max(end.column - 1, from) : lineText.length
  // The part of the line that is shown.
  const isLong = lineText.length > WINDOW
  const left = isLong ? startOfCharacter(lineText, Math.max(from - LEAD, 0)) : 0
  const right = startOfCharacter(lineText, Math.min(left + WINDOW, lineText.length))
  const leftDots = left > 0 ? '...' : ''
  const rightDots = right < lineText.length ? '...' : ''

  const before = display(leftDots + lineText.slice(left, from), 0)
  const marked = display(lineText.slice(from, Math.min(to, right)), before.column)
  const after = display(lineText.slice(to, right) + rightDots, marked.column)

  const number = String(start.line).padStart(LINE_NUMBER_WIDTH)
  const margin = `${' '.repeat(number.length)} | ${' '.repeat(before.column)}`
  return [
    `${number} | ${before.text}${marked.text && paint(marked.text)}${after.text}`,
    margin + paint('^'.padEnd(marked.column - before.column, '~')),
    ...(fix ? [margin + fix] : []),
  ].join('\n')
}

/** Replaces what a terminal cannot safely show, but for line breaks and tabs. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) => ('\n\t'.includes(character) ? character : '\uFFFD'))
}

/** A JSON string that is safe to print, and loses nothing. */
export function printableJson(text: string): string {
  return JSON.stringify(text).replace(UNPRINTABLE, (found) => {
    return found.split('').map(escapeCodeUnit).join('')
  })
}

/** Steps back if `index` is in the middle of a surrogate pair. */
function startOfCharacter(text: string, index: number): number {
  return /[\uDC00-\uDFFF]/.test(text.charAt(index)) ? Math.max(index - 1, 0) : index
}

/** Text as a terminal shows it when it starts in `column`, and the column after it. */
function display(source: string, column: number): { text: string; column: number } {
  if (/^[ -~]*$/.test(source)) return { text: source, column: column + source.length }
  let text = ''
  for (const character of printable(source)) {
    const width = widthOf(character, column)
    text += character === '\t' ? ' '.repeat(width) : character
    column += width
  }
  return { text, column }
}

function widthOf(character: string, column: number): number {
  if (character === '\t') return TAB_WIDTH - (column % TAB_WIDTH)
  if (ZERO_WIDTH.test(character)) return 0
  return DOUBLE_WIDTH.test(character) ? 2 : 1
}
