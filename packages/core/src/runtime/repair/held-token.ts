// A token that is put aside, and later made the last one read again.
import { yyparkLookahead } from '../discard.js'
import { yydestroy } from '../emitted.js'
import { yyuses } from '../features.js'
import type { YYInput } from '../input.js'
import type { YYParser } from '../parser.js'
import { yylexemeOf } from '../scanner/rewind.js'

export interface YYHeldToken extends Pick<YYInput, 'value' | 'start' | 'end' | 'location' | 'token'> {
  symbol: number
  text: string | undefined
  hasValue: boolean
}

export function yyholdToken(input: YYInput, symbol: number): YYHeldToken {
  const { value, start, end, location, token, hasValue = false } = input
  return { symbol, value, start, end, location, token, hasValue, text: input.lexeme?.text }
}

/** Returns its symbol. */
export function yyreadAgain(input: YYInput, held: YYHeldToken): number {
  input.value = held.value
  input.start = held.start
  input.end = held.end
  if (held.token || input.location || held.location)
    Object.assign(input, { token: held.token, location: held.location })
  if (yyuses.tree) input.hasValue = held.hasValue
  if (yyuses.lexeme) {
    const lexeme = yylexemeOf(input)
    // After `yymore`, the text is still the scanner's.
    if (lexeme && !lexeme.continues) lexeme.cut = held.text
  }
  return held.symbol
}

export function yydestroyTokens(parser: YYParser, tokens: YYHeldToken[]): void {
  for (const token of tokens) yydestroy(parser, yyreadAgain(parser, token), yyparkLookahead(parser))
}
