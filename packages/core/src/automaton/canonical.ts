import type { StateId } from './automaton.js'
import { createBitSet } from './bit-set.js'
import type { GotoId } from './gotos.js'
import { kernelIndex } from './items.js'
import type { LookaheadFlow } from './lookahead-flow.js'
import { copyTransitions, splitMachine, type Machine } from './machine.js'
import { SequenceTable } from './sequence-table.js'

/**
 * Canonical LR(1) (Knuth 1965), or `undefined` past the limit on states. Each LR(0) state becomes
 * one state for every distinct assignment of lookaheads to its kernel items that some input reaches.
 */
export function splitCanonically(flow: LookaheadFlow): Machine | undefined {
  const { machine: lr0 } = flow
  const states = new Lr1States(flow)
  const transitions: Int32Array[] = []
  // Finding a state's successors adds the new ones to `keys`, so the loop gets to them too.
  for (let state = 0; state < states.keys.length; state++) {
    if (states.keys.length > lr0.grammar.settings.limits.lrStates) return undefined
    transitions.push(states.successors(state))
  }
  const copies = transitions.map((targets, state) => ({
    core: states.keys[state]![0],
    transitions: targets,
  }))
  return splitMachine(lr0, copies)
}

/**
 * The LR(1) states found so far. Few lookahead sets are distinct, so each gets a number. A state is
 * then known by a short key: its LR(0) core, and the number of a set for each kernel item.
 */
class Lr1States {
  /**
   * By state: its key. As in Bison, the first state found with a core takes the core's number, and
   * the others come after all those.
   */
  readonly keys: (Int32Array | undefined)[]
  readonly #flow: LookaheadFlow
  readonly #sets = new SequenceTable()
  readonly #knownKeys = new SequenceTable()
  /** By a key's number in `#knownKeys`. */
  readonly #stateOfKey: StateId[] = []
  /** Where a key is put together before it is looked up. */
  readonly #scratch: Int32Array

  constructor(flow: LookaheadFlow) {
    const { grammar, items, states } = flow.machine
    this.keys = states.map(() => undefined)
    this.#flow = flow
    // Set 0 is the empty set, so the zeros in a new `#scratch` are the key of the first state.
    this.#sets.intern(createBitSet(grammar.tokenCount))
    this.#scratch = new Int32Array(items.next.length + 1)
    this.#stateWithKey(states[0].kernel.length + 1)
  }

  /** The targets of a state's transitions. An item keeps its lookaheads when the dot moves. */
  successors(state: StateId): Int32Array {
    const { states } = this.#flow.machine
    const key = this.keys[state]!
    const core = key[0]
    const follows = new Map<GotoId, number>()
    return copyTransitions(states[core]).map((target) => {
      const { kernel } = states[target]
      this.#scratch[0] = target
      for (let index = 0; index < kernel.length; index++) {
        // The item as it was in this state, before the dot moved.
        const item = kernel[index] - 1
        const goto = this.#flow.gotoOf(core, item)
        if (goto === undefined) {
          this.#scratch[index + 1] = key[kernelIndex(states[core].kernel, item) + 1]
        } else {
          this.#scratch[index + 1] = this.#follow(goto, key, follows)
        }
      }
      return this.#stateWithKey(kernel.length + 1)
    })
  }

  /** The number of the set Follow(goto) in the state with this key. `follows` remembers the answers. */
  #follow(goto: GotoId, key: Int32Array, follows: Map<GotoId, number>): number {
    let set = follows.get(goto)
    if (set === undefined) {
      const ofKernelItem = (index: number): Int32Array => this.#sets.sequences[key[index + 1]]
      set = this.#sets.intern(this.#flow.follow(goto, ofKernelItem))
      follows.set(goto, set)
    }
    return set
  }

  /** The state whose key is the first `length` numbers of `#scratch`. It is added if it is new. */
  #stateWithKey(length: number): StateId {
    const keyNumber = this.#knownKeys.intern(this.#scratch, 0, length)
    if (keyNumber === this.#stateOfKey.length) {
      const key = this.#knownKeys.sequences[keyNumber]
      const core = key[0]
      const state = this.keys[core] ? this.keys.length : core
      this.keys[state] = key
      this.#stateOfKey.push(state)
    }
    return this.#stateOfKey[keyNumber]
  }
}
