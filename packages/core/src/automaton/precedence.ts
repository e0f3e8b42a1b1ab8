import type { Grammar, Precedence, RuleId, SymbolId } from '../grammar/grammar.js'
import type { Resolution } from './automaton.js'

const BY_ASSOCIATIVITY = { left: 'reduce', right: 'shift', nonassoc: 'error' } as const

/** Chooses between reducing `rule` and shifting `token`, or gives `undefined` if precedence cannot. */
export function resolveByPrecedence(grammar: Grammar, rule: RuleId, token: SymbolId): Resolution | undefined {
  const ofRule = precedenceOfRule(grammar, rule)
  const ofToken = grammar.symbols[token].precedence
  if (!ofRule || !ofToken) return undefined
  if (ofRule.level !== ofToken.level) {
    const outcome = ofRule.level > ofToken.level ? 'reduce' : 'shift'
    return { rule, token, outcome, by: 'precedence' }
  }
  // `%precedence` gives a token a level, but no associativity.
  if (ofToken.associativity === 'precedence') return undefined
  return { rule, token, outcome: BY_ASSOCIATIVITY[ofToken.associativity], by: 'associativity' }
}

export function precedenceOfRule({ rules, symbols }: Grammar, rule: RuleId): Precedence | undefined {
  const { precedenceToken } = rules[rule]
  return precedenceToken === undefined ? undefined : symbols[precedenceToken].precedence
}
