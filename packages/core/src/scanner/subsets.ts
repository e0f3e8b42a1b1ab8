import { buildAlphabet } from './alphabet.js'
import { NONE, type DfaStateId, type FullDfa } from './dfa.js'
import { STEPS_PER_ENTRY, type DfaBudget } from './budget.js'
import { Moves } from './moves.js'
import type { Nfa, NfaStateId } from './nfa.js'

/**
 * The subset construction (Rabin & Scott 1959): each state stands for the NFA states that some text
 * leads to. `refuse` is called when the budget is spent, with the subsets found so far.
 */
export function determinize(
  nfa: Nfa,
  entries: readonly (readonly NfaStateId[])[],
  budget: DfaBudget,
  refuse: (subsets: readonly Int32Array[]) => never,
): FullDfa {
  const subsets: Int32Array[] = []
  const spend = (steps: number): void => {
    if (!budget.addSteps(steps)) refuse(subsets)
  }
  const { alphabet, classesOf } = buildAlphabet(nfa.sets, spend)
  const close = closureIn(nfa, spend)
  const moves = new Moves(nfa, classesOf, alphabet.classCount)
  const byHash = new Map<number, DfaStateId[]>()

  function stateFor(subset: Int32Array): DfaStateId {
    const hash = hashOf(subset)
    const candidates = byHash.get(hash) ?? []
    const known = candidates.find((state) => sameMembers(subsets[state], subset))
    if (known !== undefined) return known
    if (!budget.addState()) refuse(subsets)
    byHash.set(hash, [...candidates, subsets.length])
    return subsets.push(subset) - 1
  }

  function rowFor(subset: Int32Array): Int32Array {
    const columns = moves.findFrom(subset, spend)
    const row = new Int32Array(alphabet.classCount).fill(NONE)
    spend(row.length + STEPS_PER_ENTRY * columns.length)
    columns.forEach((column, index) => {
      // Neighbouring classes often lead to the same states, as the letters do inside an identifier.
      const isRepeat = index > 0 && moves.areSame(column, columns[index - 1])
      row[column] = isRepeat ? row[columns[index - 1]] : stateFor(close(moves.on(column)))
    })
    return row
  }

  const startFor = (entry: readonly NfaStateId[]): DfaStateId =>
    stateFor(close(entry).filter((id) => nfa.states[id].kind !== 'accept'))
  const distinct = new Map(Array.from(new Set(entries), (entry) => [entry, startFor(entry)]))
  const starts = entries.map((entry) => distinct.get(entry)!)
  const transitions: Int32Array[] = []
  for (const subset of subsets) transitions.push(rowFor(subset))
  const matches = subsets.map((subset) => labelsIn(nfa, subset))
  const accepts = matches.map(([lowest = NONE]) => lowest)
  return { alphabet, starts, transitions, matches, accepts }
}

/**
 * Makes the function for the ε-closure, which follows forks. It keeps only the states that read or
 * accept, in order.
 */
function closureIn(nfa: Nfa, spend: (steps: number) => void): (from: readonly NfaStateId[]) => Int32Array {
  const lastVisit = new Int32Array(nfa.states.length)
  let visit = 0
  return (from) => {
    visit++
    const kept: NfaStateId[] = []
    const pending = [...from]
    for (const id of pending) {
      if (lastVisit[id] === visit) continue
      lastVisit[id] = visit
      const state = nfa.states[id]
      if (state.kind === 'fork') for (const next of state.next) pending.push(next)
      else kept.push(id)
    }
    spend(pending.length)
    return new Int32Array(kept).sort()
  }
}

function labelsIn(nfa: Nfa, subset: Int32Array): number[] {
  const labels: number[] = []
  for (const id of subset) {
    const state = nfa.states[id]
    if (state.kind === 'accept') labels.push(state.label)
  }
  return labels.sort((one, other) => one - other)
}

/** The constants only stir the bits. */
function hashOf(subset: Int32Array): number {
  return subset.reduce((sum, id) => (Math.imul(sum ^ (sum >>> 15), 0x2c1b3c6d) + id) | 0, 1)
}

function sameMembers(one: ArrayLike<number>, other: ArrayLike<number>): boolean {
  if (one.length !== other.length) return false
  for (let index = 0; index < one.length; index++) if (one[index] !== other[index]) return false
  return true
}
