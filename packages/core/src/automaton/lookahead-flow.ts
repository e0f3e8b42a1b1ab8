import { nullableSymbols } from '../grammar/derivable.js'
import { NO_SYMBOL, type ItemId, type StateId } from './automaton.js'
import { BitMatrix } from './bit-matrix.js'
import { addBits, bitsOf, type BitSet } from './bit-set.js'
import { digraph, Relation } from './digraph.js'
import type { GotoId, Gotos } from './gotos.js'
import { dotOf, isAcceptRule, kernelIndex } from './items.js'
import { readByGoto, type Lookaheads } from './lalr.js'
import { largestKernelSize, type Machine } from './machine.js'

/**
 * How, inside one LR(0) state, the lookaheads of the kernel items decide those of the items that
 * closure adds. IELR and canonical LR both rest on it. Denny & Malloy (2010) divide Follow into a
 * part that no split changes and a part that depends on the kernel:
 *
 *     Follow(p, A) = always_follows(p, A) ∪ ⋃ { lookaheads(p, k) | k ∈ follow_kernel_items(p, A) }
 */
export class LookaheadFlow {
  readonly machine: Machine
  /** By goto: the tokens that follow it whatever the kernel's lookaheads are. */
  readonly alwaysFollows: BitMatrix
  /** By goto: the kernel items whose lookaheads follow it, as indexes into its state's kernel. */
  readonly #followKernelItems: BitMatrix
  readonly #gotos: Gotos

  constructor(lr0: Machine, { gotos, read }: Lookaheads) {
    const passesOn = itemsThatPassOn(lr0)
    const internal = internalRelation(lr0, gotos, passesOn)
    this.machine = lr0
    this.#gotos = gotos
    this.alwaysFollows = readByGoto(lr0, gotos, read)
    digraph(internal, this.alwaysFollows)
    this.#followKernelItems = directKernelItems(lr0, gotos, passesOn)
    digraph(internal, this.#followKernelItems)
  }

  /**
   * The lookaheads of an item A → • ω that closure added to p are Follow(p, A). This gives that
   * goto (p, A), or `undefined` for a kernel item.
   */
  gotoOf(state: StateId, item: ItemId): GotoId | undefined {
    const { grammar, items } = this.machine
    if (dotOf(items, item) > 0 || isAcceptRule(grammar, items.rule[item])) return undefined
    return this.#gotos.find(state, grammar.rules[items.rule[item]].lhs)
  }

  followKernelItems(goto: GotoId): number[] {
    return bitsOf(this.#followKernelItems.row(goto))
  }

  /** Follow(goto) in a copy of its state whose kernel items have these lookaheads. */
  follow(goto: GotoId, ofKernelItem: (index: number) => BitSet): BitSet {
    const tokens = this.alwaysFollows.row(goto).slice()
    for (const index of this.followKernelItems(goto)) addBits(tokens, ofKernelItem(index))
    return tokens
  }

  /** The lookaheads of any item of such a copy. */
  lookaheads(state: StateId, item: ItemId, ofKernelItem: (index: number) => BitSet): BitSet {
    const goto = this.gotoOf(state, item)
    if (goto !== undefined) return this.follow(goto, ofKernelItem)
    return ofKernelItem(kernelIndex(this.machine.states[state].kernel, item))
  }
}

/** Marks the items B → α • A γ with γ nullable: whatever follows this B may follow A. */
function itemsThatPassOn({ grammar, items }: Machine): Uint8Array {
  const nullable = nullableSymbols(grammar)
  const passesOn = new Uint8Array(items.next.length)
  let restIsNullable = true
  for (let item = items.next.length - 1; item >= 0; item--) {
    const symbol = items.next[item]
    if (symbol >= grammar.tokenCount && restIsNullable) passesOn[item] = 1
    restIsNullable = symbol === NO_SYMBOL || (restIsNullable && nullable[symbol] === 1)
  }
  return passesOn
}

/** The part of `includes` inside one state: from (p, A) to (p, B) when B → A γ and γ is nullable. */
function internalRelation({ grammar, items }: Machine, gotos: Gotos, passesOn: Uint8Array): Relation {
  const internal = new Relation(gotos.count)
  for (const { id, lhs, rhs } of grammar.rules) {
    if (!passesOn[items.first[id]]) continue
    for (const goto of gotos.on[lhs]) internal.add(gotos.find(gotos.source[goto], rhs[0]), goto)
  }
  return internal
}

/** For (p, A): the kernel items of p that pass their lookaheads on to A themselves. */
function directKernelItems(lr0: Machine, gotos: Gotos, passesOn: Uint8Array): BitMatrix {
  const { items, states } = lr0
  const sets = new BitMatrix(gotos.count, largestKernelSize(lr0))
  states.forEach(({ kernel }, state) => {
    for (let index = 0; index < kernel.length; index++) {
      const item = kernel[index]
      if (passesOn[item]) sets.add(gotos.find(state, items.next[item]), index)
    }
  })
  return sets
}
