import type { Pattern } from '../syntax/scanner/tree.js'
import { TooLarge, type DfaBudget } from './budget.js'
import type { FullDfa } from './dfa.js'
import { Nfa, type NfaStateId } from './nfa.js'
import { determinize } from './subsets.js'

export interface Candidate {
  readonly head: Pattern
  readonly trail?: Pattern
  /** The head must read a character, even if its pattern allows none. */
  readonly mustRead?: boolean
}

/**
 * The automaton that labels each match with the index of the first candidate to make it. Each entry
 * of `starts` lists the candidates that apply from one start state. Throws `TooLarge` beyond the
 * budget.
 */
export function compile(
  candidates: readonly Candidate[],
  starts: readonly (readonly number[])[],
  budget: DfaBudget,
): FullDfa {
  /** The candidate that each NFA state belongs to. */
  const owners: number[] = []
  const entries: NfaStateId[] = []
  const nfa = new Nfa(() => {
    if (!budget.addPiece()) throw new TooLarge(entries.length)
  })
  for (const [label, { head, trail, mustRead }] of candidates.entries()) {
    const end = trail ? nfa.before(trail, nfa.accept(label)) : nfa.accept(label)
    entries.push(mustRead ? nfa.nonEmptyBefore(head, end) : nfa.before(head, end))
    while (owners.length < nfa.states.length) owners.push(label)
  }
  // Starts that share a list of candidates share a list of NFA states, which is then closed only
  // once.
  const distinct = new Map<readonly number[], NfaStateId[]>()
  for (const labels of new Set(starts)) {
    const states = labels.map((label) => entries[label])
    distinct.set(labels, states)
  }
  const startStates = starts.map((labels) => distinct.get(labels)!)
  return determinize(nfa, startStates, budget, (subsets) => {
    // The blame goes to the candidate with the most states in the last subset.
    const labels = Array.from(subsets.at(-1) ?? [], (state) => owners[state])
    throw new TooLarge(mostFrequent(labels))
  })
}

function mostFrequent(labels: readonly number[]): number {
  const counts = new Map<number, number>()
  let best = labels[0] ?? 0
  for (const label of labels) {
    counts.set(label, (counts.get(label) ?? 0) + 1)
    if (counts.get(label)! > counts.get(best)!) best = label
  }
  return best
}
