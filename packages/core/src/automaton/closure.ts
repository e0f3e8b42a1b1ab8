import type { Grammar, RuleId, SymbolId } from '../grammar/grammar.js'
import type { ItemId, Items } from './automaton.js'
import { concatenate, rulesBySymbol, splitItems, type SplitItems } from './items.js'

/** The items that closure adds to a kernel. */
export interface Closure extends SplitItems {
  readonly all: Int32Array
}

/**
 * The closure of a kernel: with an item A → α • B β, a state also holds B → • γ for each rule of B.
 * `new Closures(automaton).of(state.kernel)` gives all of a state's items. Keep the object for the
 * next state, since it remembers its work.
 */
export class Closures {
  readonly #items: Items
  readonly #tokenCount: number
  readonly #rulesOf: readonly (readonly RuleId[])[]
  readonly #known = new Map<string, Closure>()

  constructor({ grammar, items }: { readonly grammar: Grammar; readonly items: Items }) {
    this.#items = items
    this.#tokenCount = grammar.tokenCount
    this.#rulesOf = rulesBySymbol(grammar)
  }

  /** The kernel, then the items that closure adds. Each part is in item order. */
  of(kernel: Int32Array): Int32Array {
    const { beforeNonterminals } = splitItems(kernel, this.#items, this.#tokenCount)
    return concatenate(kernel, this.addedTo(beforeNonterminals).all)
  }

  /**
   * The items that closure adds to `expecting`, each of which has a nonterminal after its dot. Only
   * those nonterminals matter, so lists that have the same ones get the same object.
   */
  addedTo(expecting: readonly ItemId[]): Closure {
    const symbols = expecting.map((item) => this.#items.next[item])
    const key = (symbols.length > 1 ? [...new Set(symbols)] : symbols).join()
    let added = this.#known.get(key)
    if (!added) {
      added = this.#expand(new Set(symbols))
      this.#known.set(key, added)
    }
    return added
  }

  /** The loop also visits the nonterminals that it adds to the set. */
  #expand(expected: Set<SymbolId>): Closure {
    const { first, next } = this.#items
    const added: ItemId[] = []
    for (const symbol of expected) {
      const rules = this.#rulesOf[symbol]
      for (let index = 0; index < rules.length; index++) {
        const item = first[rules[index]]
        added.push(item)
        if (next[item] >= this.#tokenCount) expected.add(next[item])
      }
    }
    const all = new Int32Array(added).sort()
    return { all, ...splitItems(all, this.#items, this.#tokenCount) }
  }
}
