import { type ItemId, NO_SYMBOL } from '../../automaton/automaton.js'
import { union, type BitSet } from '../../automaton/bit-set.js'
import type { SymbolId } from '../../grammar/grammar.js'
import type { GrammarFacts } from './grammar-facts.js'

/** The symbols that a parser has yet to read: those after the dot of `item`, then `rest`. Never empty. */
export interface Remainder {
  /** From 1. Remainders made of the same items are one object. */
  readonly id: number
  readonly item: ItemId
  readonly rest: Remainder | undefined
  readonly head: SymbolId
  /** How many of its symbols are not nullable. */
  readonly required: number
  /** The symbols that it can begin with. */
  readonly corners: BitSet
}

/** Makes remainders that share their tails, so a step costs the same however long they get. */
export class Remainders {
  readonly #facts: GrammarFacts
  readonly #known = new Map<number, Remainder>()

  constructor(facts: GrammarFacts) {
    this.#facts = facts
  }

  prepend(item: ItemId, rest?: Remainder): Remainder | undefined {
    const facts = this.#facts
    const head = facts.items.next[item]
    if (head === NO_SYMBOL) return rest
    const key = (rest?.id ?? 0) * facts.items.next.length + item
    let remainder = this.#known.get(key)
    if (!remainder) {
      const own = facts.cornersAfter(item)
      const corners = rest && facts.requiredAfter[item] === 0 ? union(own, rest.corners) : own
      const required = facts.requiredAfter[item] + (rest?.required ?? 0)
      remainder = { id: this.#known.size + 1, item, rest, head, required, corners }
      this.#known.set(key, remainder)
    }
    return remainder
  }

  /** All but the first symbol. */
  tail({ item, rest }: Remainder): Remainder | undefined {
    return this.prepend(item + 1, rest)
  }
}
