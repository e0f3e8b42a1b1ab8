import type { CharacterSet } from '../syntax/scanner/character-set.js'
import { descend, type Descent } from '../syntax/scanner/descent.js'
import type { Pattern } from '../syntax/scanner/tree.js'

export type NfaStateId = number

type NfaState =
  /** Reads one character of `Nfa.sets[set]`. */
  | { readonly kind: 'read'; readonly set: number; readonly next: NfaStateId }
  /** Goes to all of these without reading. */
  | { readonly kind: 'fork'; readonly next: readonly NfaStateId[] }
  | { readonly kind: 'accept'; readonly label: number }

/**
 * Thompson's construction (1968), from right to left: a pattern is built in front of the state that
 * follows it.
 */
export class Nfa {
  readonly states: NfaState[] = []
  /** The distinct sets of characters that the states read. */
  readonly sets: CharacterSet[] = []
  readonly #setIds = new Map<string, number>()
  readonly #knownSets = new Map<CharacterSet, number>()
  readonly #onGrowth: () => void

  /**
   * `onGrowth` is called for each piece of a pattern, and may throw to stop one that is too large.
   */
  constructor(onGrowth: () => void) {
    this.#onGrowth = onGrowth
  }

  accept(label: number): NfaStateId {
    return this.#add({ kind: 'accept', label })
  }

  /** Adds the states that match `pattern` and then go to `next`, and returns the first of them. */
  before(pattern: Pattern, next: NfaStateId): NfaStateId {
    return descend(this.#build(pattern, next))
  }

  /** Like `before`, but the pattern must read at least one character. */
  nonEmptyBefore(pattern: Pattern, next: NfaStateId): NfaStateId {
    const firstOwn = this.states.length
    const reached = new Set([this.before(pattern, next)])
    const readers: NfaStateId[] = []
    for (const id of reached) {
      const state = this.states[id]
      if (id < firstOwn) continue
      if (state.kind === 'fork') for (const target of state.next) reached.add(target)
      else readers.push(id)
    }
    return this.#add({ kind: 'fork', next: readers })
  }

  *#build(pattern: Pattern, next: NfaStateId): Descent<NfaStateId> {
    this.#onGrowth()
    if (pattern.kind === 'characters') {
      return this.#add({ kind: 'read', set: this.#setId(pattern.set), next })
    }
    if (pattern.kind === 'repeat') {
      return yield this.#repeat(pattern.part, pattern.min, pattern.max, next)
    }
    if (pattern.kind === 'sequence') {
      for (const part of pattern.parts.toReversed()) next = yield this.#build(part, next)
      return next
    }
    const choices: NfaStateId[] = []
    for (const part of pattern.parts) choices.push(yield this.#build(part, next))
    return this.#add({ kind: 'fork', next: choices })
  }

  *#repeat(part: Pattern, min: number, max: number, next: NfaStateId): Descent<NfaStateId> {
    let start = next
    let required = min
    if (max === Infinity) {
      const choices = [next]
      const loop = this.#add({ kind: 'fork', next: choices })
      choices.push(yield this.#build(part, loop))
      // The loop's own copy serves as the last of those required.
      start = min === 0 ? loop : choices[1]
      required--
    } else {
      for (let count = min; count < max; count++) {
        start = this.#add({ kind: 'fork', next: [yield this.#build(part, start), next] })
      }
    }
    for (; required > 0; required--) start = yield this.#build(part, start)
    return start
  }

  #add(state: NfaState): NfaStateId {
    return this.states.push(state) - 1
  }

  #setId(set: CharacterSet): number {
    let id = this.#knownSets.get(set)
    if (id === undefined) {
      const key = set.join()
      id = this.#setIds.get(key) ?? this.sets.push(set) - 1
      this.#setIds.set(key, id)
      this.#knownSets.set(set, id)
    }
    return id
  }
}
