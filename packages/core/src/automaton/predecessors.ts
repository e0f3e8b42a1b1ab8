import type { StateId } from './automaton.js'
import { Relation } from './digraph.js'
import type { MachineState } from './machine.js'

/**
 * A machine's transitions, reversed. There may be millions, but many states share one list of
 * targets. So the way back has two steps: from a state to the lists it is in, and from each list to
 * the states that own it.
 */
export class Predecessors {
  /** By list of targets: the states that have it. */
  readonly #owners: StateId[][] = []
  /** From each state to the lists that it is in. */
  readonly #lists: Relation

  /** Only the states that are marked in `wanted` get their predecessors recorded. */
  constructor({ states }: { states: readonly Pick<MachineState, 'shifts' | 'gotos'>[] }, wanted: Uint8Array) {
    this.#lists = new Relation(states.length)
    const numbers = new Map<Int32Array, number>()
    const add = (targets: Int32Array, state: StateId): void => {
      const known = numbers.get(targets)
      if (known !== undefined) {
        this.#owners[known].push(state)
        return
      }
      const list = this.#owners.length
      this.#owners.push([state])
      numbers.set(targets, list)
      for (let index = 0; index < targets.length; index++) {
        if (wanted[targets[index]]) this.#lists.add(targets[index], list)
      }
    }
    states.forEach(({ shifts, gotos }, state) => {
      if (shifts.length > 0) add(shifts, state)
      if (gotos.length > 0) add(gotos, state)
    })
  }

  /**
   * The states that reach `state` in exactly `distance` steps. None comes twice, since all such
   * paths spell the same symbols and a state has only one transition on each.
   */
  at(distance: number, state: StateId): StateId[] {
    let level = [state]
    for (let step = 0; step < distance; step++) level = this.#before(level)
    return level
  }

  #before(states: readonly StateId[]): StateId[] {
    const { firstEdge, nextEdge, target } = this.#lists
    const earlier: StateId[] = []
    for (let at = 0; at < states.length; at++) {
      for (let edge = firstEdge[states[at]]; edge >= 0; edge = nextEdge[edge]) {
        const owners = this.#owners[target[edge]]
        for (let index = 0; index < owners.length; index++) earlier.push(owners[index])
      }
    }
    return earlier
  }
}
