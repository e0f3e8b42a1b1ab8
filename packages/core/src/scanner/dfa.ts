import type { Alphabet } from './alphabet.js'

export type DfaStateId = number

/**
 * In place of a state: no longer match is possible. In place of a label: the state does not accept.
 */
export const NONE = -1

export interface Dfa {
  readonly alphabet: Alphabet
  /** The states to begin in. None accepts, so a match is never empty. */
  readonly starts: readonly DfaStateId[]
  /** For each state, the next state on each class of characters. */
  readonly transitions: readonly Int32Array[]
  /** For each state, the lowest label of the patterns that have matched on reaching it. */
  readonly accepts: readonly number[]
}

/** An automaton as the subset construction leaves it, which still knows the patterns that lose. */
export interface FullDfa extends Dfa {
  /**
   * For each state, the labels of all the patterns that have matched on reaching it, lowest first.
   */
  readonly matches: readonly (readonly number[])[]
}

/**
 * Whether some pattern has `^`. Each start condition has two starts: within a line, and at the
 * start of one.
 */
export function seesLineStarts({ starts }: Dfa): boolean {
  return starts.some((state, index) => state !== starts[index ^ 1])
}
