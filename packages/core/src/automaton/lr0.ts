import { END_TOKEN, type Grammar, type RuleId, type SymbolId } from '../grammar/grammar.js'
import { NO_SYMBOL, type ItemId, type Items, type StateId } from './automaton.js'
import { Closures, type Closure } from './closure.js'
import { NONE, numberItems, splitItems } from './items.js'
import type { Machine, MachineState } from './machine.js'
import { SequenceTable } from './sequence-table.js'

/**
 * The LR(0) automaton (Knuth 1965), or `undefined` past the limit on states. A state is a set of
 * items, and is known by its kernel. The transition from state I on symbol X leads to the kernel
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
  // State 0 holds the first item of each rule of `$accept`. Those rules come first.
  kernels.intern(items.first, 0, grammar.starts.length)

  // A grammar with hundreds of keywords often allows them all in many states, through one closure.
  // Such states share one list of shifts.
  const sharedShifts = new Map<Closure, Int32Array>()
  const states: MachineState[] = []
  // `successors.of` adds each new kernel to this list, so the loop gets to it too.
  for (const kernel of kernels.sequences) {
    if (kernels.sequences.length > grammar.settings.limits.lrStates) return undefined
    // A short cut for the many states whose only item is complete.
    if (kernel.length === 1 && items.next[kernel[0]] === NO_SYMBOL) {
      states.push({ kernel, shifts: NONE, gotos: NONE, completed: [items.rule[kernel[0]]] })
      continue
    }
    const own = splitItems(kernel, items, grammar.tokenCount)
    const added = closures.addedTo(own.beforeNonterminals)
    const canShare = own.beforeTokens.length === 0
    let shifts = canShare ? sharedShifts.get(added) : undefined
    shifts ??= successors.of(own.beforeTokens, added.beforeTokens)
    if (canShare) sharedShifts.set(added, shifts)
    const gotos = successors.of(own.beforeNonterminals, added.beforeNonterminals)
    states.push({ kernel, shifts, gotos, completed: inOrder(own.completed, added.completed) })
  }
  // The symbol that leads to a state is the one before the dot in any of its kernel items.
  const symbolOf = new Int32Array(states.length).map((_, state) =>
    state === 0 ? END_TOKEN : items.next[states[state].kernel[0] - 1],
  )
  return { grammar, items, states, symbolOf }
}

function inOrder(some: readonly RuleId[], others: readonly RuleId[]): readonly RuleId[] {
  return others.length === 0 ? some : [...some, ...others].sort((a, b) => a - b)
}

/**
 * Computes goto(I, X) for every X at once. Each item of I goes, with its dot moved on, into the
 * bucket of the symbol that was after the dot. Each bucket is then the kernel of one successor.
 * The buckets are made once and used for every state.
 */
class Successors {
  readonly #next: Int32Array
  readonly #kernels: SequenceTable
  /** By item: the state whose kernel is just that item, or 0. It spares most look-ups in `#kernels`. */
  readonly #stateOfItem: Int32Array
  /**
   * All the buckets, end to end. That of a symbol runs from `#start[symbol]` up to `#end[symbol]`,
   * and has room for every use of the symbol in the grammar.
   */
  readonly #moved: Int32Array
  readonly #start: Int32Array
  readonly #end: Int32Array
  /** The symbols whose buckets are in use. */
  readonly #symbols: Int32Array

  constructor({ symbols }: Grammar, { next }: Items, kernels: SequenceTable) {
    // Count the uses of each symbol, then add up the counts to find where each bucket starts.
    const start = new Int32Array(symbols.length + 1)
    for (let item = 0; item < next.length; item++) {
      if (next[item] !== NO_SYMBOL) start[next[item] + 1]++
    }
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
    const bucketCount = this.#distribute(kernel, added)
    // The list starts as the buckets' symbols, and each is then replaced by the state it leads to.
    const targets = this.#symbols.slice(0, bucketCount)
    if (targets.length > 1) targets.sort()
    for (let index = 0; index < targets.length; index++) {
      targets[index] = this.#takeBucket(targets[index])
    }
    return targets
  }

  /**
   * Fills the buckets, and returns how many it used. The two lists are merged in item order, so
   * that every new kernel comes out sorted.
   */
  #distribute(kernel: readonly ItemId[], added: readonly ItemId[]): number {
    const next = this.#next
    const start = this.#start
    const end = this.#end
    let count = 0
    let inKernel = 0
    let inAdded = 0
    while (inKernel < kernel.length || inAdded < added.length) {
      const hasBoth = inKernel < kernel.length && inAdded < added.length
      const fromKernel = hasBoth ? kernel[inKernel] < added[inAdded] : inKernel < kernel.length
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
    const item = this.#moved[start]
    this.#stateOfItem[item] ||= this.#kernels.intern(this.#moved, start, end)
    return this.#stateOfItem[item]
  }
}
