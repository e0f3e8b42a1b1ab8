import type { StateId } from './automaton.js'
import type { Machine } from './machine.js'

/** A machine's transitions, reversed. There may be millions, so they are counted first and kept in one array. */
export class Predecessors {
  readonly #sources: Int32Array
  /** By state: where its predecessors start. One more entry closes the last state's range. */
  readonly #start: Int32Array

  constructor({ states }: Machine) {
    const free = new Int32Array(states.length + 1)
    for (const { transitions } of states) tally(transitions, free)
    for (let state = 0; state < states.length; state++) free[state + 1] += free[state]
    this.#start = free.slice()
    this.#sources = new Int32Array(free[states.length])
    states.forEach(({ transitions }, state) => {
      for (let index = 0; index < transitions.length; index++) this.#sources[free[transitions[index]]++] = state
    })
  }

  /** The states that reach `state` in just so many steps. None comes twice: the symbols on the way are the same. */
  at(distance: number, state: StateId): StateId[] {
    let level = [state]
    for (let step = 0; step < distance; step++) {
      const earlier: StateId[] = []
      for (const to of level) {
        for (let index = this.#start[to]; index < this.#start[to + 1]; index++) earlier.push(this.#sources[index])
      }
      level = earlier
    }
    return level
  }
}

function tally(targets: Int32Array, counts: Int32Array): void {
  for (let index = 0; index < targets.length; index++) counts[targets[index] + 1]++
}
