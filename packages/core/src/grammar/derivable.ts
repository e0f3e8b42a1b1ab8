import { addToGroup } from '../common/groups.js'

interface Production<Symbol> {
  readonly lhs: Symbol
  readonly rhs: readonly Symbol[]
}

/**
 * The nonterminals that derive some string of `isGiven` symbols. With the tokens given these are the productive ones,
 * and with nothing given the nullable ones. Each rule counts its symbols that are still in doubt, so the cost is linear.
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
    for (const rule of waiting.get(symbol) ?? []) if (--rule.doubts === 0) found.add(rule.lhs)
  }
  return found
}
