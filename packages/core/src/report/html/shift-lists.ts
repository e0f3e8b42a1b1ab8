import type { State, StateId } from '../../automaton/automaton.js'
import { LONG_LIST } from './markup.js'

/** A state's shifts, perhaps told as the difference from an earlier state's. */
export interface ShiftList {
  readonly like?: StateId
  /** Shifts of that state which this one lacks, by their targets. */
  readonly without: readonly StateId[]
  readonly own: readonly StateId[]
}

/** How many of the lists that were given in full are kept for comparison. */
const MEMORY = 32
/** The part of a list that may differ from the one that it is likened to. */
const MOST_DIFFERENCE = 1 / 8

/** With hundreds of keywords, most of the page would otherwise be one list of shifts, repeated. */
export class ShiftLists {
  readonly #models: { readonly state: StateId; readonly targets: ReadonlySet<StateId> }[] = []

  /** Call it for the states in order. */
  of({ id, shifts }: State): ShiftList {
    const all = Array.from(shifts)
    if (all.length <= LONG_LIST) return { without: [], own: all }
    const targets = new Set(all)
    for (const model of this.#models) {
      const own = all.filter((target) => !model.targets.has(target))
      const missing = model.targets.size - (all.length - own.length)
      if (own.length + missing > all.length * MOST_DIFFERENCE) continue
      const without = [...model.targets].filter((target) => !targets.has(target))
      return { like: model.state, without, own }
    }
    this.#models.unshift({ state: id, targets })
    if (this.#models.length > MEMORY) this.#models.pop()
    return { without: [], own: all }
  }
}
