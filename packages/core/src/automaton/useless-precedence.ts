import type { Diagnostics } from '../diagnostics/diagnostics.js'
import type { Grammar, SymbolId } from '../grammar/grammar.js'
import type { State } from './automaton.js'

/** Warns of each precedence level and associativity that settled no conflict in any of `states`. */
export function warnOfUselessPrecedence(grammar: Grammar, states: readonly State[], diagnostics: Diagnostics): void {
  const used = { precedence: new Set<SymbolId>(), associativity: new Set<SymbolId>() }
  for (const { resolutions } of states) {
    for (const { rule, token, by } of resolutions) used[by].add(token).add(grammar.rules[rule].precedenceToken!)
  }
  for (const { id, name, precedence } of grammar.symbols) {
    if (!precedence || used.associativity.has(id)) continue
    const warn = (message: string): void => diagnostics.warn('precedence', precedence.span, message)
    const associates = precedence.associativity !== 'precedence'
    if (!used.precedence.has(id)) warn(`useless precedence${associates ? ' and associativity' : ''} for ${name}`)
    else if (associates) warn(`useless associativity for ${name}, use %precedence`)
  }
}
