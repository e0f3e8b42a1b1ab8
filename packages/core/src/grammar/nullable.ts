import { derivable } from './derivable.js'
import type { Grammar } from './grammar.js'

/** By symbol: 1 if it derives the empty string. */
export function nullableSymbols({ symbols, rules }: Grammar): Uint8Array {
  const nullable = new Uint8Array(symbols.length)
  for (const symbol of derivable(rules, () => false)) nullable[symbol] = 1
  return nullable
}
