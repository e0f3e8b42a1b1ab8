import type { YYInput } from '../input.js'

/**
 * Puts a short way in front of `scan`, for blanks and for tokens of one character, which are half of most texts. It is
 * small enough for V8 to inline in the parse loop, as a whole scanner is not. `shortcuts` has, by character code, the
 * token's symbol, or -1 to skip the character, or 0 to leave it to `scan`.
 */
export function yywithShortcuts(shortcuts: Int16Array, scan: (input: YYInput) => number): (input: YYInput) => number {
  return (input) => {
    const { text } = input
    let { cursor } = input
    for (; cursor < text.length; cursor++) {
      const code = text.charCodeAt(cursor)
      const symbol = code < shortcuts.length ? shortcuts[code]! : 0
      if (symbol === 0) break
      if (symbol < 0) continue
      input.start = cursor
      input.cursor = input.end = cursor + 1
      return symbol
    }
    input.cursor = cursor
    return scan(input)
  }
}
