import type { StateId } from './automaton.js'
import { Relation } from './digraph.js'
import type { MachineState } from './machine.js'

/** A machine's transitions, reversed. There may be millions, so a list that states share is gone through once. */
export class Predecessors {
  /** By list of targets: the states that have it. */
  readonly #owners: StateId[][] = []
  /** From each state to the lists that it is in. */
  readonly #lists: Relation

  /** Only a state that is marked in `wanted` will have any. */
  constructor({ states }: { states: readonly Pick<MachineState, 'shifts' | 'gotos'>[] }, wanted: Uint8Array) {
    this.#lists = new Relation(states.length)
    const numbers = new Map<Int32Array, number>()
    const add = (targets: Int32Array, state: StateId): void => {
      const known = numbers.get(targets)
      if (known !== undefined) return void this.#owners[known].push(state)
      const list = this.#owners.push([state]) - 1
      numbers.set(targets, list)
      for (let index = 0; index < targets.length; index++)
        if (wanted[targets[index]]) this.#lists.add(targets[index], list)
    }
    states.forEach(({ shifts, gotos }, state) => {
      if (shifts.length > 0) add(shifts, state)
      if (gotos.length > 0) add(gotos, state)
    })
  }

  /** The states that reach `state` in just so many steps. None comes twice: the symbols on the way are the same. */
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
