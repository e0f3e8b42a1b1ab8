import type { StateId } from './automaton.js'
import { createBitSet } from './bit-set.js'
import type { GotoId } from './gotos.js'
import { kernelIndex } from './items.js'
import type { LookaheadFlow } from './lookahead-flow.js'
import { copyTransitions, splitMachine, type Machine } from './machine.js'
import { SequenceTable } from './sequence-table.js'

/**
 * Canonical LR(1) (Knuth 1965), or `undefined` past the limit on states. Each LR(0) state becomes one state for every
 * distinct assignment of lookaheads to its kernel items that some input reaches.
 */
export function splitCanonically(flow: LookaheadFlow): Machine | undefined {
  const { machine: lr0 } = flow
  const states = new Lr1States(flow)
  const transitions: Int32Array[] = []
  for (let state = 0; state < states.keys.length; state++) {
    if (states.keys.length > lr0.grammar.settings.limits.lrStates) return undefined
    transitions.push(states.successors(state))
  }
  return splitMachine(
    lr0,
    transitions.map((targets, state) => ({ core: states.keys[state]![0], transitions: targets })),
  )
}

/** Few lookahead sets are distinct, so they are numbered, and a state is known by its core and its sets' numbers. */
class Lr1States {
  /**
   * By state: its LR(0) core, then a set for each kernel item. As in Bison, the first state found with a core takes
   * the core's number, and the others come after all those.
   */
  readonly keys: (Int32Array | undefined)[]
  readonly #flow: LookaheadFlow
  readonly #sets = new SequenceTable()
  readonly #known = new SequenceTable()
  readonly #stateOfKnown: StateId[] = []
  readonly #scratch: Int32Array

  constructor(flow: LookaheadFlow) {
    const { grammar, items, states } = flow.machine
    this.keys = states.map(() => undefined)
    this.#flow = flow
    // Set 0 is the empty one, so the zeros that `#scratch` starts with are the key of the first state.
    this.#sets.intern(createBitSet(grammar.tokenCount))
    this.#scratch = new Int32Array(items.next.length + 1)
    this.#stateWithKey(states[0].kernel.length + 1)
  }

  /** An item takes its lookaheads along when the dot moves. */
  successors(state: StateId): Int32Array {
    const { states } = this.#flow.machine
    const key = this.keys[state]!
    const core = key[0]
    const follows = new Map<GotoId, number>()
    return copyTransitions(states[core]).map((target) => {
      const { kernel } = states[target]
      this.#scratch[0] = target
      for (let index = 0; index < kernel.length; index++) {
        const item = kernel[index] - 1
        const goto = this.#flow.gotoOf(core, item)
        this.#scratch[index + 1] =
          goto === undefined ? key[kernelIndex(states[core].kernel, item) + 1] : this.#follow(goto, key, follows)
      }
      return this.#stateWithKey(kernel.length + 1)
    })
  }

  #follow(goto: GotoId, key: Int32Array, follows: Map<GotoId, number>): number {
    let set = follows.get(goto)
    if (set === undefined) {
      set = this.#sets.intern(this.#flow.follow(goto, (index) => this.#sets.sequences[key[index + 1]]))
      follows.set(goto, set)
    }
    return set
  }

  #stateWithKey(length: number): StateId {
    const known = this.#known.intern(this.#scratch, 0, length)
    if (known === this.#stateOfKnown.length) {
      const key = this.#known.sequences[known]
      const state = this.keys[key[0]] ? this.keys.length : key[0]
      this.keys[state] = key
      this.#stateOfKnown.push(state)
    }
    return this.#stateOfKnown[known]
  }
}
