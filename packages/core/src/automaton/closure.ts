import type { Grammar, RuleId, SymbolId } from '../grammar/grammar.js'
import type { ItemId, Items } from './automaton.js'
import { NONE, rulesBySymbol } from './items.js'

/**
 * The closure of a kernel: with an item A → α • B β, a state also holds B → • γ for each rule of B.
 * For a state's full item set: `new Closures(automaton).of(state.kernel)`. Keep the object: it remembers its work.
 */
export class Closures {
  readonly #items: Items
  readonly #tokenCount: number
  readonly #rulesOf: readonly (readonly RuleId[])[]
  readonly #known = new Map<string, Int32Array>()

  constructor({ grammar, items }: { readonly grammar: Grammar; readonly items: Items }) {
    this.#items = items
    this.#tokenCount = grammar.tokenCount
    this.#rulesOf = rulesBySymbol(grammar)
  }

  /** The kernel, then the items that closure adds. Each part is in item order. */
  of(kernel: Int32Array): Int32Array {
    const added = this.addedTo(kernel)
    const all = new Int32Array(kernel.length + added.length)
    all.set(kernel)
    all.set(added, kernel.length)
    return all
  }

  /** Only the added items. Kernels with the same nonterminals after their dots share one array. */
  addedTo(kernel: Int32Array): Int32Array {
    let expected: Set<SymbolId> | undefined
    for (let index = 0; index < kernel.length; index++) {
      const symbol = this.#items.next[kernel[index]]
      if (symbol >= this.#tokenCount) (expected ??= new Set()).add(symbol)
    }
    if (!expected) return NONE
    const key = [...expected].join()
    let added = this.#known.get(key)
    if (!added) this.#known.set(key, (added = this.#expand(expected)))
    return added
  }

  /** The loop also visits the nonterminals that it adds to the set. */
  #expand(expected: Set<SymbolId>): Int32Array {
    const { first, next } = this.#items
    const added: ItemId[] = []
    for (const symbol of expected) {
      for (const rule of this.#rulesOf[symbol]) {
        added.push(first[rule])
        if (next[first[rule]] >= this.#tokenCount) expected.add(next[first[rule]])
      }
    }
    return new Int32Array(added).sort()
  }
}
