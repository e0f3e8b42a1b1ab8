import { type Automaton, type ItemId, type Items, NO_SYMBOL } from '../../automaton/automaton.js'
import { addBit, createBitSet, hasBit, union, type BitSet } from '../../automaton/bit-set.js'
import { dotOf } from '../../automaton/items.js'
import type { Budget } from '../../common/budget.js'
import type { Grammar, Rule, SymbolId } from '../../grammar/grammar.js'
import { PriorityQueue } from './priority-queue.js'

/** What it costs, in steps, to look at a rule without applying it. */
export const GLANCE = 1 / 16

/** The smallest way for a symbol to derive nothing. */
interface Vanishing {
  readonly rule: Rule
  /** The nodes in its tree, which can be exponentially many. */
  readonly size: number
}

/** What the searches ask about the grammar. The costly answers are worked out on demand. */
export class GrammarFacts {
  readonly grammar: Grammar
  readonly items: Items
  /** By symbol. */
  readonly rulesOf: Rule[][]
  /** By symbol; absent unless it is nullable. */
  readonly vanishing: readonly (Vanishing | undefined)[]
  /** By item: how many symbols after the dot are not nullable. */
  readonly requiredAfter: Int32Array
  readonly #budget: Budget
  readonly #none: BitSet
  readonly #corners = new Map<ItemId, BitSet>()
  readonly #symbolCorners = new Map<SymbolId, BitSet>()

  constructor({ grammar, items }: Automaton, budget: Budget) {
    this.#budget = budget
    this.grammar = grammar
    this.items = items
    this.#none = createBitSet(grammar.symbols.length)
    this.rulesOf = grammar.symbols.map(() => [])
    for (const rule of grammar.rules) this.rulesOf[rule.lhs].push(rule)
    this.vanishing = findVanishings(grammar)
    this.requiredAfter = new Int32Array(items.next.length)
    for (let item = items.next.length - 1; item >= 0; item--) {
      const symbol = items.next[item]
      if (symbol === NO_SYMBOL) continue
      this.requiredAfter[item] = this.requiredAfter[item + 1] + (this.vanishing[symbol] ? 0 : 1)
    }
  }

  ruleOf(item: ItemId): Rule {
    return this.grammar.rules[this.items.rule[item]]
  }

  dotOf(item: ItemId): number {
    return dotOf(this.items, item)
  }

  /** The symbols of a rule that can come first: all up to the first that is not nullable. */
  leading({ rhs }: Rule): readonly SymbolId[] {
    const first = rhs.findIndex((symbol) => !this.vanishing[symbol])
    return first < 0 ? rhs : rhs.slice(0, first + 1)
  }

  /** The left corners of a symbol: itself, and every symbol that what it derives can begin with. */
  corners(symbol: SymbolId): BitSet {
    let corners = this.#symbolCorners.get(symbol)
    if (corners) return corners
    corners = createBitSet(this.grammar.symbols.length)
    const unseen = [symbol]
    while (unseen.length > 0) {
      const corner = unseen.pop()!
      if (hasBit(corners, corner)) continue
      addBit(corners, corner)
      this.#budget.spend(GLANCE * this.rulesOf[corner].length)
      for (const rule of this.rulesOf[corner]) {
        for (const next of this.leading(rule)) unseen.push(next)
      }
    }
    this.#symbolCorners.set(symbol, corners)
    return corners
  }

  /** The left corners of what follows the dot. */
  cornersAfter(item: ItemId): BitSet {
    const { next } = this.items
    // A run of nullable symbols is worked out from its end, so that it is walked only once.
    let last = item
    while (!this.#corners.has(last) && next[last] !== NO_SYMBOL && this.vanishing[next[last]]) {
      last++
    }
    let corners = this.#corners.get(last)
    corners ??= next[last] === NO_SYMBOL ? this.#none : this.corners(next[last])
    for (let at = last - 1; at >= item; at--) {
      corners = union(corners, this.corners(next[at]))
      this.#corners.set(at, corners)
    }
    return corners
  }
}

/** Dijkstra's algorithm for grammars (Knuth 1977). A rule counts once all its symbols are settled. */
function findVanishings({ symbols, rules }: Grammar): (Vanishing | undefined)[] {
  const vanishing: (Vanishing | undefined)[] = symbols.map(() => undefined)
  const usedIn: Rule[][] = symbols.map(() => [])
  const unsettled = rules.map(({ rhs }) => rhs.length)
  const queue = new PriorityQueue<Vanishing>()
  for (const rule of rules) {
    for (const symbol of rule.rhs) usedIn[symbol].push(rule)
    if (rule.rhs.length === 0) queue.add(1, { rule, size: 1 })
  }
  for (let best = queue.take(); best; best = queue.take()) {
    if (vanishing[best.rule.lhs]) continue
    vanishing[best.rule.lhs] = best
    for (const rule of usedIn[best.rule.lhs]) {
      if (--unsettled[rule.id] > 0) continue
      const size = rule.rhs.reduce((sum, symbol) => sum + vanishing[symbol]!.size, 1)
      queue.add(size, { rule, size })
    }
  }
  return vanishing
}
