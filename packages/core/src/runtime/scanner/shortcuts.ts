import { yyuses } from '../features.js'
import type { YYInput } from '../input.js'
import { yycountLine } from './lines.js'

/** In place of a symbol: the text is skipped. */
export const YY_SKIPPED = -2

/** Each start condition says, for some strings, what each character of the string comes to. */
export function yyshortcutTable(conditions: Record<string, number>[]): Int16Array {
  const table = new Int16Array(128 * conditions.length)
  conditions.forEach((shortcuts, condition) => {
    for (const [characters, symbol] of Object.entries(shortcuts)) {
      for (const character of characters) table[128 * condition + character.charCodeAt(0)] = symbol
    }
  })
  return table
}

/**
 * Puts a short way in front of `scan`, for blanks and for tokens of one character, which are half of most texts. It is
 * small enough for V8 to inline in the parse loop, as a whole scanner is not.
 *
 * `shortcuts` has 128 entries for each start condition: by character code, the token's symbol, `YY_SKIPPED`, or 0 to
 * leave it to `scan`. That makes one match. It is given the first character's code, or -1 at the end of the
 * text, since reading a character costs V8 a dozen instructions.
 */
export function yywithShortcuts(
  shortcuts: Int16Array,
  scan: (input: YYInput, code: number, start: number) => number,
): (input: YYInput) => number {
  return (input) => {
    const { text } = input
    for (let at = input.cursor; at < text.length; at++) {
      const code = text.charCodeAt(at)
      let symbol = code < 128 ? shortcuts[yyuses.shortcutsByCondition ? 128 * input.condition + code : code] : 0
      if (symbol === YY_SKIPPED) {
        if (yyuses.lineCounting && code === 10) yycountLine(input, at + 1)
        continue
      }
      input.start = at
      if (symbol) input.cursor = input.end = at + 1
      else symbol = scan(input, code, at)
      if (symbol !== YY_SKIPPED) return symbol
      at = input.cursor - 1
    }
    let symbol = scan(input, -1, (input.start = text.length))
    if (yyuses.skipsAtEnd) while (symbol === YY_SKIPPED) symbol = scan(input, -1, text.length)
    return symbol
  }
}
