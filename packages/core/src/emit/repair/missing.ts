// The values of the tokens that a repair inserts.
import { INVALID_TOKEN, type Grammar, type GrammarSymbol } from '../../grammar/grammar.js'
import type { EmitContext } from '../scanner-contract.js'
import { inputTokens } from '../token-constants.js'

/** Those that are inserted as `NaN`, where the rest are `''`. */
export function numberTokens(grammar: Grammar): GrammarSymbol[] {
  return inputTokens(grammar).filter(({ blank }) => blank === 'number')
}

/** Reports each token for which a repair would hand an action a value of the wrong type. */
export function checkMissingValues({ grammar, valueIsRead, diagnostics }: EmitContext): void {
  if (!grammar.settings.repair || grammar.settings.actions !== 'code') return
  const inRules = new Set(grammar.rules.flatMap(({ rhs }) => rhs))
  for (const { id, name, identifier = name, blank, missing, span } of inputTokens(grammar)) {
    if (id <= INVALID_TOKEN || blank || missing || !inRules.has(id) || !valueIsRead(id)) continue
    const notes = [{ message: `give it one with %missing { $$ = … } ${identifier}` }]
    const message = `parse.repair may insert ${identifier}, and knows a value only for a string or a number`
    diagnostics.error(span, message, { notes })
  }
}
