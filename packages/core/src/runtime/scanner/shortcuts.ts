// What an input's `read` is. `yyscan` makes one match; these go on until there is a token. They
// also deal with blanks and with tokens of one character, which are half of most texts, and are
// small enough for V8 to inline in the parse loop, as a whole scanner is not.
//
// `shortcuts` has 128 entries for each start condition: by character code, the token's symbol,
// `YY_SKIPPED`, or 0 to leave it to `scan`.
import { yyuses } from '../features.js'
import { yyunset } from '../input.js'
import type { YYBuffer } from './buffer.js'
import { yyincludesOf } from './include.js'
import type { YYLexeme } from './lexeme.js'
import { yycountLine } from './lines.js'
import { YY_SKIPPED, type YYScanInput } from './state.js'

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
 * For a scanner whose match is two offsets. `scan` is given the first character's code, or -1 at
 * the end of the text, since reading a character costs V8 a dozen instructions.
 */
export function yyoffsetReader(
  shortcuts: Int16Array,
  scan: (input: YYScanInput, code: number, start: number) => number,
): (input: YYScanInput) => number {
  return (input) => {
    const { text } = input
    for (let at = input.cursor; at < text.length; at++) {
      const code = text.charCodeAt(at)
      let symbol = code < 128 ? shortcuts[yyuses.shortcutsByCondition ? 128 * input.condition + code : code] : 0
      if (yyuses.rejects && input.choice) symbol = 0
      if (symbol === YY_SKIPPED) {
        if (yyuses.lineCounting && code === 10) yycountLine(input, at + 1)
        continue
      }
      input.start = at
      if (yyuses.customMatchLocations) input.location = undefined
      if (symbol) input.cursor = input.end = at + 1
      else symbol = scan(input, code, at)
      if (symbol !== YY_SKIPPED) return symbol
      if (yyuses.leavesValues) input.value = yyunset
      at = input.cursor - 1
    }
    if (yyuses.customMatchLocations) input.location = undefined
    const symbol = scan(input, -1, (input.start = text.length))
    return yyuses.skipsAtEnd ? yyscanOnAtEnd(input, scan, symbol) : symbol
  }
}

/** For `<<EOF>>` actions that give no token, but go on in another start condition. */
function yyscanOnAtEnd(
  input: YYScanInput,
  scan: (input: YYScanInput, code: number, start: number) => number,
  symbol: number,
): number {
  while (symbol === YY_SKIPPED) {
    if (yyuses.leavesValues) input.value = yyunset
    if (yyuses.customMatchLocations) input.location = undefined
    symbol = scan(input, -1, (input.start = input.text.length))
  }
  return symbol
}

/** For a scanner whose match is in a lexeme. */
export function yylexemeReader<Lexeme extends YYLexeme>(
  shortcuts: Int16Array,
  scan: (input: YYScanInput, lexeme: Lexeme) => number,
): (input: YYScanInput) => number {
  return (input) => {
    const lexeme = input.lexeme as Lexeme
    for (;;) {
      const { source } = lexeme
      // There is no short way through a match that has begun, nor past a text that is to be
      // included.
      let end = source.length
      if (yyuses.more && lexeme.continues) end = 0
      if (yyuses.rejects && input.choice) end = 0
      if (yyuses.streams && (lexeme as YYLexeme as YYBuffer).passed) end = 0
      if (yyuses.includes && yyincludesOf(lexeme as YYLexeme as YYBuffer).asked.length > 0) end = 0
      let at = input.cursor
      let symbol: number | undefined = 0
      for (; at < end; at++) {
        const code = source.charCodeAt(at)
        symbol = code < 128 ? shortcuts[yyuses.shortcutsByCondition ? 128 * input.condition + code : code] : 0
        if (symbol !== YY_SKIPPED) break
        symbol = 0
      }
      if (at > input.cursor) lexeme.skip(at)
      if (yyuses.customMatchLocations) input.location = undefined
      if (symbol) lexeme.take(at, at + 1, false)
      else symbol = scan(input, lexeme)
      if (symbol !== YY_SKIPPED) return lexeme.give(symbol)
    }
  }
}
