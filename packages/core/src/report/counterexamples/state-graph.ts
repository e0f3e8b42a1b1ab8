import type { Automaton, ItemId, State, StateId } from '../../automaton/automaton.js'
import type { SymbolId } from '../../grammar/grammar.js'

/** The automaton as the searches walk it: backwards, and by the transitions that precedence left. */
export class StateGraph {
  /** By state: the states with a transition into it, nearest to the start first. */
  readonly predecessors: StateId[][]
  /** By state: how many symbols it takes to get there; -1 if nothing does. */
  readonly distance: Int32Array
  readonly #automaton: Automaton
  readonly #awaiting = new Map<number, ItemId[]>()

  constructor(automaton: Automaton) {
    const { states } = automaton
    this.#automaton = automaton
    this.predecessors = states.map(() => [])
    this.distance = new Int32Array(states.length).fill(-1)
    this.distance[0] = 0
    const queue = [0]
    for (const source of queue) {
      for (const target of [...states[source].shifts, ...states[source].gotos]) {
        this.predecessors[target].push(source)
        if (this.distance[target] >= 0) continue
        this.distance[target] = this.distance[source] + 1
        queue.push(target)
      }
    }
  }

  /** The items of a state with `symbol` after the dot: the kernel it leads to, one step earlier. */
  awaiting(state: StateId, symbol: SymbolId): readonly ItemId[] {
    const key = state * this.#automaton.grammar.symbols.length + symbol
    let items = this.#awaiting.get(key)
    if (!items) {
      items = Array.from(this.#successor(state, symbol)?.kernel ?? [], (item) => item - 1)
      this.#awaiting.set(key, items)
    }
    return items
  }

  #successor(state: StateId, symbol: SymbolId): State | undefined {
    const { grammar, states } = this.#automaton
    const targets = symbol < grammar.tokenCount ? states[state].shifts : states[state].gotos
    let low = 0
    let high = targets.length
    while (low < high) {
      const middle = (low + high) >> 1
      const target = states[targets[middle]]
      if (target.symbol === symbol) return target
      if (target.symbol < symbol) low = middle + 1
      else high = middle
    }
    return undefined
  }
}
