// The automaton as the directly coded scanner runs it.
import { addToGroup } from '../../../../common/groups.js'
import { NONE, type Dfa, type DfaStateId } from '../../../../scanner/dfa.js'
import {
  CODE_POINT_END,
  characterRange,
  differenceOf,
  unionOf,
  type CharacterSet,
} from '../../../../syntax/scanner/character-set.js'
import { exampleOf } from '../../legend.js'

/**
 * A state of the automaton together with the label of the last match on the way to it. So where to
 * back up to, when no character fits, is known without a variable.
 */
export interface CodedState {
  readonly number: number
  /** A short text that leads to it from a start. */
  readonly example: readonly number[]
  readonly accepts: boolean
  /** Its own, if it accepts. */
  readonly label: number
  /** It is entered only at the start of a match, where there is always a character. */
  readonly isStart: boolean
  /** It has to read whole code points, not UTF-16 units. */
  readonly wide: boolean
  /** The characters that lead back to it. */
  loop?: CharacterSet
  readonly branches: { readonly set: CharacterSet; readonly target: CodedState }[]
  /**
   * The state that it behaves like on every other character, as a keyword's prefix does an
   * identifier.
   */
  fallback?: CodedState
}

/**
 * Returns the state for each of the automaton's starts and all the states, or `undefined` if there
 * are over `most`. `neverFirst` gives, for a start, the characters that it will not be shown.
 */
export function codeStates(
  dfa: Dfa,
  most: number,
  neverFirst: (start: DfaStateId) => CharacterSet,
): { starts: CodedState[]; states: CodedState[] } | undefined {
  if (dfa.accepts.length > most) return undefined
  const known = new Map<string, { id: DfaStateId; state: CodedState }>()
  const stateFor = (id: DfaStateId, lastLabel: number, example: readonly number[]): CodedState => {
    const isStart = example.length === 0
    const accepts = dfa.accepts[id] !== NONE
    const label = accepts ? dfa.accepts[id] : lastLabel
    const key = [id, label, isStart].join()
    if (!known.has(key)) {
      const number = known.size
      const wide = isWide(dfa, id)
      const state = { number, example, accepts, label, isStart, wide, branches: [] }
      known.set(key, { id, state })
    }
    return known.get(key)!.state
  }
  const starts = dfa.starts.map((id) => stateFor(id, NONE, []))
  for (const { id, state } of known.values()) {
    if (known.size > most) return undefined
    const model = modelFor(dfa, id)
    if (model !== undefined) {
      state.fallback = stateFor(model, state.label, [...state.example, exampleTo(dfa, id, model)])
    }
    const hidden = state.isStart ? neverFirst(id) : undefined
    for (const [next, all] of setsByTarget(dfa, id, model)) {
      const set = hidden ? differenceOf(all, hidden) : all
      if (set.length === 0) continue
      const target = stateFor(next, state.label, [...state.example, exampleOf(set)])
      if (target === state) state.loop = set
      else state.branches.push({ set, target })
    }
  }
  return { starts, states: [...known.values()].map(({ state }) => state) }
}

function exampleTo(dfa: Dfa, from: DfaStateId, to: DfaStateId): number {
  return exampleOf(new Map(setsByTarget(dfa, from)).get(to)!)
}

/**
 * The characters that lead from a state to each other one, less those that `model` treats alike.
 */
function setsByTarget(
  { alphabet, transitions }: Dfa,
  id: DfaStateId,
  model?: DfaStateId,
): [DfaStateId, CharacterSet][] {
  const runs = new Map<DfaStateId, CharacterSet[]>()
  for (const [run, column] of alphabet.runClasses.entries()) {
    const target = transitions[id][column]
    const isAsInModel = model !== undefined && target === transitions[model][column]
    if (target === NONE || isAsInModel) continue
    const end = alphabet.runStarts[run + 1] ?? CODE_POINT_END
    addToGroup(runs, target, characterRange(alphabet.runStarts[run], end - 1))
  }
  return Array.from(runs, ([target, sets]) => [target, unionOf(sets)])
}

/**
 * Finds a state that this one can fall back on, as the state after `whi` can on the identifier's.
 * It must loop, accept the same label, and stop on every character on which this one stops.
 */
function modelFor({ transitions, accepts }: Dfa, id: DfaStateId): DfaStateId | undefined {
  const row = transitions[id]
  if (accepts[id] === NONE || row.includes(id)) return undefined
  return [...new Set(row)].find(
    (model) =>
      accepts[model] === accepts[id] &&
      transitions[model].includes(model) &&
      row.every((target, column) => target !== NONE || transitions[model][column] === NONE),
  )
}

/**
 * Surrogates can be read one at a time if, as in `[^"]*`, reading two leads to the same state as
 * reading one.
 */
function isWide(dfa: Dfa, id: DfaStateId): boolean {
  const model = modelFor(dfa, id)
  if (model !== undefined && isWide(dfa, model)) return true
  const target = surrogateTarget(dfa, id)
  return target === undefined || (target !== NONE && surrogateTarget(dfa, target) !== target)
}

/**
 * The one state to which all surrogates and all code points beyond 16 bits lead, if there is just
 * one.
 */
function surrogateTarget({ alphabet, transitions }: Dfa, id: DfaStateId): DfaStateId | undefined {
  const targets = new Set<DfaStateId>()
  for (const [run, start] of alphabet.runStarts.entries()) {
    const end = alphabet.runStarts[run + 1] ?? CODE_POINT_END
    const hasSurrogates = start < 0xe000 && end > 0xd800
    if (end > 0x10000 || hasSurrogates) targets.add(transitions[id][alphabet.runClasses[run]])
  }
  return targets.size === 1 ? [...targets][0] : undefined
}

/**
 * A search can read any distance and still fail only by going round a cycle of states that do not
 * accept. This picks at least one state from every such cycle.
 */
export function unboundedStates(states: readonly CodedState[]): CodedState[] {
  const found = new Set(states.filter(({ accepts, loop }) => !accepts && loop))
  const progress = new Map<CodedState, 'open' | 'done'>()
  const visit = (state: CodedState): void => {
    if (progress.get(state) === 'open') found.add(state)
    if (state.accepts || found.has(state) || progress.has(state)) return
    progress.set(state, 'open')
    for (const { target } of state.branches) visit(target)
    progress.set(state, 'done')
  }
  states.forEach(visit)
  return [...found]
}
