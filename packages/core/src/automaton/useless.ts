// Warns of the rules and precedence declarations that turn out to have no effect on the parser.
import type { Diagnostics } from '../diagnostics/diagnostics.js'
import type { Grammar, Rule, SymbolId } from '../grammar/grammar.js'
import { shiftedTokens, tokensWon } from './actions.js'
import type { Automaton, State } from './automaton.js'
import { countBits } from './bit-set.js'
import { hasLookaheads } from './conflicts.js'
import { isAcceptRule } from './items.js'

/** The rules that lose every conflict, so that no state reduces them. GLR tries the losers too. */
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
    const won = tokensWon(reductions, shiftedTokens(automaton, state), errors)
    won.forEach((tokens, index) => {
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

/** Warns of each precedence level and associativity that settled no conflict in any of `states`. */
export function warnOfUselessPrecedence(grammar: Grammar, states: readonly State[], diagnostics: Diagnostics): void {
  const used = { precedence: new Set<SymbolId>(), associativity: new Set<SymbolId>() }
  for (const { resolutions } of states) {
    for (const { rule, token, by } of resolutions) {
      used[by].add(token)
      used[by].add(grammar.rules[rule].precedenceToken!)
    }
  }
  for (const { id, name, precedence } of grammar.symbols) {
    if (!precedence || used.associativity.has(id)) continue
    const warn = (message: string): void => diagnostics.warn('precedence', precedence.span, message)
    const associates = precedence.associativity !== 'precedence'
    if (!used.precedence.has(id)) {
      warn(`useless precedence${associates ? ' and associativity' : ''} for ${name}`)
    } else if (associates) {
      warn(`useless associativity for ${name}, use %precedence`)
    }
  }
}
