import { addToGroup } from '../common/groups.js'
import type { Grammar } from './grammar.js'

interface Production<Symbol> {
  readonly lhs: Symbol
  readonly rhs: readonly Symbol[]
}

/**
 * The nonterminals that derive some string of `isGiven` symbols. If the tokens are given, these are
 * the productive nonterminals. If nothing is given, they are the nullable ones.
 *
 * Each rule counts its symbols that are still in doubt. When the count gets to 0, its left-hand side
 * is found, which lowers other counts. So the cost is linear in the size of the grammar.
 */
export function derivable<Symbol>(
  rules: readonly Production<Symbol>[],
  isGiven: (symbol: Symbol) => boolean,
): Set<Symbol> {
  const found = new Set<Symbol>()
  const waiting = new Map<Symbol, { readonly lhs: Symbol; doubts: number }[]>()
  for (const { lhs, rhs } of rules) {
    const rule = { lhs, doubts: 0 }
    for (const symbol of rhs) {
      if (isGiven(symbol)) continue
      rule.doubts++
      addToGroup(waiting, symbol, rule)
    }
    if (rule.doubts === 0) found.add(lhs)
  }
  // Iterating over a set also visits what is added on the way.
  for (const symbol of found) {
    for (const rule of waiting.get(symbol) ?? []) {
      rule.doubts--
      if (rule.doubts === 0) found.add(rule.lhs)
    }
  }
  return found
}

/** By symbol: 1 if it derives the empty string. */
export function nullableSymbols({ symbols, rules, tokenCount }: Grammar): Uint8Array {
  const nullable = new Uint8Array(symbols.length)
  // Most rules have a token, and so cannot be empty.
  const candidates = rules.filter(({ rhs }) => rhs.every((symbol) => symbol >= tokenCount))
  for (const symbol of derivable(candidates, () => false)) nullable[symbol] = 1
  return nullable
}
