import { END_TOKEN, type Grammar, type RuleId, type SymbolId } from '../grammar/grammar.js'
import { NO_SYMBOL, type Items, type StateId } from './automaton.js'
import { Closures } from './closure.js'
import { NONE, numberItems } from './items.js'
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

  const states: MachineState[] = []
  for (const kernel of kernels.sequences) {
    if (kernels.sequences.length > grammar.settings.limits.lrStates) return undefined
    states.push(successors.expand(kernel, closures.addedTo(kernel)))
  }
  const symbolOf = Int32Array.from(states, ({ kernel }, state) => (state === 0 ? END_TOKEN : items.next[kernel[0] - 1]))
  return { grammar, items, states, symbolOf }
}

/** Sorts a state's items by the symbol after the dot, into buckets that are made once and used for every state. */
class Successors {
  readonly #items: Items
  readonly #tokenCount: number
  readonly #kernels: SequenceTable
  /** By item: the state whose kernel is that item alone, or 0. Most transitions are found here, without hashing. */
  readonly #stateOfItem: Int32Array
  /** The bucket of a symbol is `#moved[#start[symbol]..#end[symbol])`, with room for all its uses in the grammar. */
  readonly #moved: Int32Array
  readonly #start: Int32Array
  readonly #end: Int32Array
  /** The symbols whose buckets are in use. */
  readonly #symbols: Int32Array
  #symbolCount = 0

  constructor({ symbols, tokenCount }: Grammar, items: Items, kernels: SequenceTable) {
    this.#kernels = kernels
    this.#stateOfItem = new Int32Array(items.next.length)
    this.#items = items
    this.#tokenCount = tokenCount
    this.#moved = new Int32Array(items.next.length)
    this.#start = new Int32Array(symbols.length + 1)
    for (const symbol of items.next) if (symbol !== NO_SYMBOL) this.#start[symbol + 1]++
    for (let symbol = 0; symbol < symbols.length; symbol++) this.#start[symbol + 1] += this.#start[symbol]
    this.#end = this.#start.slice()
    this.#symbols = new Int32Array(symbols.length)
  }

  expand(kernel: Int32Array, added: Int32Array): MachineState {
    const completed = this.#distribute(kernel, added)
    const transitions = this.#symbolCount === 0 ? NONE : this.#symbols.slice(0, this.#symbolCount).sort()
    let shiftCount = 0
    for (let index = 0; index < transitions.length; index++) {
      const symbol = transitions[index]
      if (symbol < this.#tokenCount) shiftCount++
      transitions[index] = this.#takeBucket(symbol)
    }
    this.#symbolCount = 0
    return { kernel, transitions, shiftCount, completed }
  }

  /** Empties a bucket, and returns the state with that kernel. */
  #takeBucket(symbol: SymbolId): StateId {
    const start = this.#start[symbol]
    const end = this.#end[symbol]
    this.#end[symbol] = start
    if (end - start > 1) return this.#kernels.intern(this.#moved, start, end)
    return (this.#stateOfItem[this.#moved[start]] ||= this.#kernels.intern(this.#moved, start, end))
  }

  /** Takes the two lists in item order, so that every new kernel comes out sorted. Returns the completed rules. */
  #distribute(kernel: Int32Array, added: Int32Array): RuleId[] {
    const { next, rule } = this.#items
    const completed: RuleId[] = []
    for (let inKernel = 0, inAdded = 0; inKernel < kernel.length || inAdded < added.length;) {
      const fromKernel = inAdded === added.length || (inKernel < kernel.length && kernel[inKernel] < added[inAdded])
      const item = fromKernel ? kernel[inKernel++] : added[inAdded++]
      const symbol: SymbolId = next[item]
      if (symbol === NO_SYMBOL) {
        completed.push(rule[item])
      } else {
        if (this.#end[symbol] === this.#start[symbol]) this.#symbols[this.#symbolCount++] = symbol
        this.#moved[this.#end[symbol]++] = item + 1
      }
    }
    return completed
  }
}
