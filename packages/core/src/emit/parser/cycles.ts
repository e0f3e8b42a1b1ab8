import { nullableSymbols } from '../../grammar/derivable.js'
import type { Grammar, SymbolId } from '../../grammar/grammar.js'

/** Whether some symbol derives itself and nothing else: A ⇒⁺ A. */
export function isCyclic(grammar: Grammar): boolean {
  const nullable = nullableSymbols(grammar)
  const derivedAlone = grammar.symbols.map((): SymbolId[] => [])
  const waysIn = new Int32Array(grammar.symbols.length)
  for (const { lhs, rhs } of grammar.rules) {
    const solid = rhs.filter((symbol) => !nullable[symbol])
    if (solid.length > 1) continue
    for (const symbol of solid.length === 1 ? solid : rhs) {
      derivedAlone[lhs].push(symbol)
      waysIn[symbol]++
    }
  }
  // Kahn's topological sort: whatever cannot be sorted lies on a cycle or behind one.
  const sorted = grammar.symbols.map(({ id }) => id).filter((symbol) => waysIn[symbol] === 0)
  for (const symbol of sorted) {
    for (const next of derivedAlone[symbol]) if (--waysIn[next] === 0) sorted.push(next)
  }
  return sorted.length < grammar.symbols.length
}
