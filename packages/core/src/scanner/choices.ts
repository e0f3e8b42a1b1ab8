// `REJECT` goes on to the next best match. The scanner's own automaton knows only the best, and
// stays as small and quick as it would be without. A second one, run only after a `REJECT`, lists
// them all.
import { NONE, type Dfa, type DfaStateId, type FullDfa } from './dfa.js'
import { minimize } from './minimize.js'

export interface Choices {
  /**
   * It has the scanner's starts, and reads only what can lead to a `REJECT`. Its labels index
   * `lists`.
   */
  readonly dfa: Dfa
  /** Matchers of one text, best first, up to the first that never rejects it. */
  readonly lists: readonly (readonly number[])[]
}

export function choicesIn(dfa: FullDfa, mayReject: (label: number) => boolean): Choices | undefined {
  const rejecting = [...dfa.accepts.keys()].filter(
    (state) => dfa.accepts[state] !== NONE && mayReject(dfa.accepts[state]),
  )
  if (rejecting.length === 0) return undefined
  const onTheWay = statesBefore(dfa, rejecting)
  const lists: number[][] = []
  const indices = new Map<string, number>()
  const accepts = dfa.matches.map((labels, state) => {
    if (labels.length === 0 || !onTheWay.has(state)) return NONE
    const last = labels.findIndex((label) => !mayReject(label))
    const list = labels.slice(0, last < 0 ? labels.length : last + 1)
    const key = list.join()
    if (!indices.has(key)) indices.set(key, lists.push(list) - 1)
    return indices.get(key)!
  })
  return { dfa: minimize({ ...dfa, accepts }), lists }
}

/** These states, and all from which one of them can be reached. */
function statesBefore({ transitions }: Dfa, states: readonly DfaStateId[]): Set<DfaStateId> {
  const sources = transitions.map(() => new Set<DfaStateId>())
  for (const [source, row] of transitions.entries()) {
    for (const target of row) if (target !== NONE) sources[target].add(source)
  }
  const found = new Set(states)
  for (const state of found) for (const source of sources[state]) found.add(source)
  return found
}
