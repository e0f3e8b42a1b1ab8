// In a grammar with locations, a plain scanner builds the index of lines as it goes. It has to look
// at most line breaks anyway, and the line that it is on is the one that nearly every position is
// wanted for.
import type { YYInput } from '../input.js'
import { YY_FAR } from '../positions.js'

export function yystartCounting(input: YYInput): void {
  const { text, cursor } = input
  // A scanner is only asked to notice `\n`, so a text with other line breaks is left to
  // `yylinesOf`.
  if (text.includes('\r') && /\r(?!\n)/.test(text)) return
  // So is one with an origin.
  if (input.options.origin) return
  input.lines = []
  input.nextBreak = -1
  yycountLine(input, cursor)
}

/** The scanner has come to a line that starts at this offset. */
export function yycountLine(input: YYInput, start: number): void {
  if (input.nextBreak === YY_FAR) return
  input.line = input.lines!.push(start)
  input.lineStart = start
  input.lineEnd = YY_FAR
}

/** For a match that may hold line breaks. Where the next one is is kept, so that no text is searched twice. */
export function yycountLinesIn(input: YYInput, start: number, end: number): void {
  while (input.nextBreak < end) {
    if (input.nextBreak >= start) yycountLine(input, (start = input.nextBreak + 1))
    const found = input.text.indexOf('\n', start)
    input.nextBreak = found < 0 ? YY_FAR : found
  }
}
