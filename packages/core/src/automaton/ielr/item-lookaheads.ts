import type { RuleId, SymbolId } from '../../grammar/grammar.js'
import type { StateId } from '../automaton.js'
import { BitMatrix } from '../bit-matrix.js'
import { kernelIndex } from '../items.js'
import type { Lookaheads } from '../lalr.js'
import type { LookaheadFlow } from '../lookahead-flow.js'

/**
 * Bounds on the lookaheads that an item can have, however its state is split. Each is worked out
 * when it is first needed.
 */
export class ItemLookaheads {
  readonly #flow: LookaheadFlow
  readonly #lalr: Lookaheads
  /** A row for each kernel item of each state. */
  readonly #possible: BitMatrix
  /** By state: the row of its first kernel item. */
  readonly #firstRow: Int32Array
  readonly #walkedRules = new Set<RuleId>()
  readonly #certain = new Map<number, boolean>()

  constructor(flow: LookaheadFlow, lalr: Lookaheads) {
    const { grammar, states } = flow.machine
    const firstRow = new Int32Array(states.length + 1)
    states.forEach(({ kernel }, state) => {
      firstRow[state + 1] = firstRow[state] + kernel.length
    })
    this.#flow = flow
    this.#lalr = lalr
    this.#firstRow = firstRow
    this.#possible = new BitMatrix(firstRow[states.length], grammar.tokenCount)
  }

  /**
   * Whether LALR gives the token to a kernel item:
   *
   *     lookaheads(q, A → α • β) = ⋃ { Follow(p, A) | p reaches q on α }
   */
  isPossible(state: StateId, index: number, token: SymbolId): boolean {
    const { items, states } = this.#flow.machine
    const rule = items.rule[states[state].kernel[index]]
    if (!this.#walkedRules.has(rule)) this.#walk(rule)
    return this.#possible.has(this.#firstRow[state] + index, token)
  }

  /**
   * Whether the token may follow a nonterminal wherever it stands, as an operator may follow an
   * expression. The paper finds this out by tracing each such conflict back through every state,
   * which is most of the work on a real grammar.
   */
  alwaysFollows(symbol: SymbolId, token: SymbolId): boolean {
    const key = symbol * this.#flow.machine.grammar.tokenCount + token
    let certain = this.#certain.get(key)
    if (certain === undefined) {
      const gotos = this.#lalr.gotos.on[symbol]
      certain = gotos.every((goto) => this.#flow.alwaysFollows.has(goto, token))
      this.#certain.set(key, certain)
    }
    return certain
  }

  #walk(rule: RuleId): void {
    const { items, states } = this.#flow.machine
    this.#walkedRules.add(rule)
    this.#lalr.gotos.forEachPath(rule, (goto, path) => {
      for (let dot = 1; dot < path.length; dot++) {
        const index = kernelIndex(states[path[dot]].kernel, items.first[rule] + dot)
        this.#possible.addRow(this.#firstRow[path[dot]] + index, this.#lalr.follow, goto)
      }
    })
  }
}
