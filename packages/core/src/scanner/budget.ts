/** Thrown when an automaton outgrows `limit.dfa-states`. */
export class TooLarge extends Error {
  /** The label of the pattern that is most to blame. */
  readonly label: number

  constructor(label: number) {
    super()
    this.label = label
  }
}

// A few states can be costly too, as those of `(a?){90000}` are, so the limit bounds the work on
// the way to them.
const NFA_PIECES_PER_STATE = 20
const STEPS_PER_STATE = 1000

/**
 * Something that is kept, such as an edge, counts as several steps: it costs memory and later time.
 */
export const STEPS_PER_ENTRY = 8

/** What is left of `limit.dfa-states`. Each method tells whether the work is still within it. */
export class DfaBudget {
  #states: number
  #pieces: number
  #steps: number

  constructor(limit: number) {
    this.#states = limit
    this.#pieces = limit * NFA_PIECES_PER_STATE
    this.#steps = limit * STEPS_PER_STATE
  }

  addState(): boolean {
    return --this.#states >= 0
  }

  addPiece(): boolean {
    return --this.#pieces >= 0
  }

  addSteps(count: number): boolean {
    return (this.#steps -= count) >= 0
  }
}
