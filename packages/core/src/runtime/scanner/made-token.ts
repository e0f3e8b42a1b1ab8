import type { YYInputToken, YYValue } from '../types.js'
import { yyscannedSymbol, yysymbolOf } from '../vocabulary.js'

/** The symbol for what an action returned, where that may be a whole token, as from `make_NUM(12, yylloc)`. */
export function yyscannedToken(
  token: number | string | YYInputToken,
  match: { value: YYValue },
  locate: (location: YYValue) => void,
): number {
  if (typeof token !== 'object') return yyscannedSymbol(token)
  if (token.value !== undefined) match.value = token.value
  if (token.location !== undefined) locate(token.location)
  return yysymbolOf(token.type)
}

/** Bison's constructor for a token without a value takes only its location, which here arrives as the value. */
export function yyasLocation(value: YYValue): YYValue {
  return value?.start !== undefined && value.end !== undefined ? value : undefined
}
