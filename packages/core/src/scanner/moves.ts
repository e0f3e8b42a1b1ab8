import type { ClassId } from './alphabet.js'
import type { Nfa, NfaStateId } from './nfa.js'

/**
 * Where some NFA states go on each class of characters. The lists are made once, and used for every
 * subset.
 */
export class Moves {
  readonly #nfa: Nfa
  readonly #classesOf: readonly ClassId[][]
  /** By class. Only the first `#sizes[class]` of a list count. */
  readonly #targets: NfaStateId[][]
  readonly #sizes: Int32Array

  /** `classesOf` is by character set of the NFA. */
  constructor(nfa: Nfa, classesOf: readonly ClassId[][], classCount: number) {
    this.#nfa = nfa
    this.#classesOf = classesOf
    this.#targets = Array.from({ length: classCount }, () => [])
    this.#sizes = new Int32Array(classCount)
  }

  /** Replaces the moves by those of `subset`, and returns the classes that have any. */
  findFrom(subset: Int32Array, spend: (steps: number) => void): ClassId[] {
    const sizes = this.#sizes.fill(0)
    const used: ClassId[] = []
    for (let member = 0; member < subset.length; member++) {
      const state = this.#nfa.states[subset[member]]
      if (state.kind !== 'read') continue
      const classes = this.#classesOf[state.set]
      spend(classes.length)
      for (let index = 0; index < classes.length; index++) {
        const column = classes[index]
        if (sizes[column] === 0) used.push(column)
        this.#targets[column][sizes[column]++] = state.next
      }
    }
    return used
  }

  on(column: ClassId): NfaStateId[] {
    return this.#targets[column].slice(0, this.#sizes[column])
  }

  areSame(one: ClassId, other: ClassId): boolean {
    if (this.#sizes[one] !== this.#sizes[other]) return false
    for (let index = 0; index < this.#sizes[one]; index++) {
      if (this.#targets[one][index] !== this.#targets[other][index]) return false
    }
    return true
  }
}
