import type { RuleId, SymbolId } from '../grammar/grammar.js'
import { NO_SYMBOL, type StateId } from './automaton.js'
import { successor, transitionIndex, type Machine } from './machine.js'

/** A transition (p, A) on a nonterminal. They are numbered by state, then by symbol. */
export type GotoId = number

/** Numbers a machine's transitions on nonterminals, which are the nodes of LALR's relations. */
export class Gotos {
  readonly count: number
  /** By goto: the state that it leaves, and the one that it leads to. */
  readonly source: Int32Array
  readonly target: Int32Array
  /** By symbol: the gotos on it. */
  readonly on: readonly (readonly GotoId[])[]
  /** By state: its first goto. */
  readonly #offset: Int32Array
  readonly #machine: Machine

  constructor(machine: Machine) {
    const { grammar, states, symbolOf } = machine
    const on = grammar.symbols.map((): GotoId[] => [])
    this.count = states.reduce((sum, { gotos }) => sum + gotos.length, 0)
    this.source = new Int32Array(this.count)
    this.target = new Int32Array(this.count)
    this.on = on
    this.#offset = new Int32Array(states.length)
    this.#machine = machine
    let goto = 0
    states.forEach(({ gotos }, state) => {
      this.#offset[state] = goto
      for (let index = 0; index < gotos.length; index++, goto++) {
        this.source[goto] = state
        this.target[goto] = gotos[index]
        on[symbolOf[gotos[index]]].push(goto)
      }
    })
  }

  find(state: StateId, symbol: SymbolId): GotoId {
    const { states, symbolOf } = this.#machine
    return this.#offset[state] + transitionIndex(symbolOf, states[state].gotos, symbol)
  }

  /**
   * Follows a rule of A through the machine, from each state p that has a goto (p, A). `path[n]` is
   * the state after n symbols. The array is used again for the next path.
   */
  forEachPath(rule: RuleId, visit: (goto: GotoId, path: readonly StateId[]) => void): void {
    const machine = this.#machine
    const { first, next } = machine.items
    const starts = this.on[machine.grammar.rules[rule].lhs]
    const path: StateId[] = []
    for (let index = 0; index < starts.length; index++) {
      path[0] = this.source[starts[index]]
      for (let dot = 0, item = first[rule]; next[item] !== NO_SYMBOL; dot++, item++) {
        path[dot + 1] = successor(machine, path[dot], next[item])
      }
      visit(starts[index], path)
    }
  }
}
