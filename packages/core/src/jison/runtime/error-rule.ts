import { YYJISON_END } from './tokens.js'
import type { YYJisonFailedParse } from './types.js'

/**
 * What follows a syntax error in a grammar that has rules for `error`. Jison takes a state that has
 * a goto on that nonterminal for one that can recover. It never gets any further there, and so
 * drops tokens until none are left.
 */
export function yyjisonFailToRecover(parse: YYJisonFailedParse, statesBeforeError: readonly number[]): never {
  const seemsRecoverable = parse.states.some((state) => statesBeforeError.includes(state))
  const message = parse.report(seemsRecoverable)
  if (!seemsRecoverable) throw parse.placed(new Error(message))
  while (parse.lookahead !== YYJISON_END) parse.lookahead = parse.tokens.read()
  throw parse.placed(new Error('Parsing halted while starting to recover from another error.'))
}
