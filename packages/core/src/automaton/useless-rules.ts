import type { Diagnostics } from '../diagnostics/diagnostics.js'
import type { Rule } from '../grammar/grammar.js'
import { shiftedTokens, tokensWon } from './actions.js'
import type { Automaton } from './automaton.js'
import { countBits } from './bit-set.js'
import { hasLookaheads } from './conflicts.js'
import { isAcceptRule } from './items.js'

/** The rules that no state reduces, as they lose every conflict. A GLR parser tries the losers too. */
export function rulesUselessInParser(automaton: Automaton): Rule[] {
  const { grammar, states } = automaton
  if (grammar.settings.glr) return []
  const reduced = new Uint8Array(grammar.rules.length)
  for (const state of states) {
    const { reductions, defaultRule, errors } = state
    if (defaultRule !== undefined) reduced[defaultRule] = 1
    // The final state accepts before it would reduce any other rule.
    if (defaultRule !== undefined && isAcceptRule(grammar, defaultRule)) continue
    if (!hasLookaheads(reductions) || reductions.every(({ rule }) => reduced[rule])) continue
    tokensWon(reductions, shiftedTokens(automaton, state), errors).forEach((tokens, index) => {
      if (countBits(tokens) > 0) reduced[reductions[index].rule] = 1
    })
  }
  return grammar.rules.filter(({ id }) => !reduced[id])
}

export function warnOfUselessRules(automaton: Automaton, diagnostics: Diagnostics): void {
  for (const { span } of rulesUselessInParser(automaton)) {
    diagnostics.warn('other', span, 'rule useless in parser due to conflicts')
  }
}
