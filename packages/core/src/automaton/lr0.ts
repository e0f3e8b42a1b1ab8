import { END_TOKEN, type Grammar, type RuleId, type SymbolId } from '../grammar/grammar.js'
import { NO_SYMBOL, type ItemId, type Items, type StateId } from './automaton.js'
import { Closures, type Closure } from './closure.js'
import { NONE, numberItems, splitItems } from './items.js'
import type { Machine, MachineState } from './machine.js'
import { SequenceTable } from './sequence-table.js'

/**
 * The LR(0) automaton (Knuth 1965), or `undefined` past the limit on states. A state is known by its kernel, and
 *
 *     goto(I, X) = { A → α X • β | A → α • X β ∈ closure(I) }
 *
 * Going breadth first and in symbol order gives the states Bison's numbers.
 */
export function buildLr0(grammar: Grammar): Machine | undefined {
  const items = numberItems(grammar)
  const closures = new Closures({ grammar, items })
  const kernels = new SequenceTable()
  const successors = new Successors(grammar, items, kernels)
  kernels.intern(items.first, 0, grammar.starts.length)

  // Where a grammar allows any of its hundreds of keywords, it mostly does so through the same closure.
  const sharedShifts = new Map<Closure, Int32Array>()
  const states: MachineState[] = []
  for (const kernel of kernels.sequences) {
    if (kernels.sequences.length > grammar.settings.limits.lrStates) return undefined
    // Many states have just one item, and that complete.
    if (kernel.length === 1 && items.next[kernel[0]] === NO_SYMBOL) {
      states.push({ kernel, shifts: NONE, gotos: NONE, completed: [items.rule[kernel[0]]] })
      continue
    }
    const own = splitItems(kernel, items, grammar.tokenCount)
    const added = closures.addedTo(own.beforeNonterminals)
    const isShared = own.beforeTokens.length === 0
    const shifts = (isShared && sharedShifts.get(added)) || successors.of(own.beforeTokens, added.beforeTokens)
    if (isShared) sharedShifts.set(added, shifts)
    const gotos = successors.of(own.beforeNonterminals, added.beforeNonterminals)
    states.push({ kernel, shifts, gotos, completed: inOrder(own.completed, added.completed) })
  }
  const symbolOf = new Int32Array(states.length).map((_, state) =>
    state === 0 ? END_TOKEN : items.next[states[state].kernel[0] - 1],
  )
  return { grammar, items, states, symbolOf }
}

function inOrder(some: readonly RuleId[], others: readonly RuleId[]): readonly RuleId[] {
  return others.length === 0 ? some : [...some, ...others].sort((a, b) => a - b)
}

/** Sorts a state's items by the symbol after the dot, into buckets that are made once and used for every state. */
class Successors {
  readonly #next: Int32Array
  readonly #kernels: SequenceTable
  /** By item: the state whose kernel is that item alone, or 0. Most transitions are found here, without hashing. */
  readonly #stateOfItem: Int32Array
  /** The bucket of a symbol is `#moved[#start[symbol]..#end[symbol])`, with room for all its uses in the grammar. */
  readonly #moved: Int32Array
  readonly #start: Int32Array
  readonly #end: Int32Array
  /** The symbols whose buckets are in use. */
  readonly #symbols: Int32Array

  constructor({ symbols }: Grammar, { next }: Items, kernels: SequenceTable) {
    const start = new Int32Array(symbols.length + 1)
    for (let item = 0; item < next.length; item++) if (next[item] !== NO_SYMBOL) start[next[item] + 1]++
    for (let symbol = 0; symbol < symbols.length; symbol++) start[symbol + 1] += start[symbol]
    this.#next = next
    this.#kernels = kernels
    this.#stateOfItem = new Int32Array(next.length)
    this.#moved = new Int32Array(next.length)
    this.#start = start
    this.#end = start.slice()
    this.#symbols = new Int32Array(symbols.length)
  }

  /** The states that some items of a kernel and of its closure lead to, in symbol order. */
  of(kernel: readonly ItemId[], added: readonly ItemId[]): Int32Array {
    if (kernel.length + added.length === 0) return NONE
    const targets = this.#symbols.slice(0, this.#distribute(kernel, added))
    if (targets.length > 1) targets.sort()
    for (let index = 0; index < targets.length; index++) targets[index] = this.#takeBucket(targets[index])
    return targets
  }

  /** Takes the two lists in item order, so that every new kernel comes out sorted. Returns how many buckets it used. */
  #distribute(kernel: readonly ItemId[], added: readonly ItemId[]): number {
    const next = this.#next
    const start = this.#start
    const end = this.#end
    let count = 0
    for (let inKernel = 0, inAdded = 0; inKernel < kernel.length || inAdded < added.length;) {
      const fromKernel = inAdded === added.length || (inKernel < kernel.length && kernel[inKernel] < added[inAdded])
      const item = fromKernel ? kernel[inKernel++] : added[inAdded++]
      const symbol: SymbolId = next[item]
      if (end[symbol] === start[symbol]) this.#symbols[count++] = symbol
      this.#moved[end[symbol]++] = item + 1
    }
    return count
  }

  /** Empties a bucket, and returns the state with that kernel. */
  #takeBucket(symbol: SymbolId): StateId {
    const start = this.#start[symbol]
    const end = this.#end[symbol]
    this.#end[symbol] = start
    if (end - start > 1) return this.#kernels.intern(this.#moved, start, end)
    return (this.#stateOfItem[this.#moved[start]] ||= this.#kernels.intern(this.#moved, start, end))
  }
}
