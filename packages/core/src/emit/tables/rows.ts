// The action and goto tables as sparse vectors: each has a default, and lists only what differs.
import { actionRow, ERROR_ACTION, NO_ACTION } from '../../automaton/actions.js'
import type { Automaton, Conflict, State } from '../../automaton/automaton.js'
import type { Numbering, ParserState } from './numbering.js'
import type { Target } from './targets.js'
import { VectorBuilder, type SparseVector } from './vectors.js'

export interface ActionRows {
  /** By reading state: its actions, by token. */
  readonly rows: readonly SparseVector[]
  /** By reading state: its action on any other token. */
  readonly defaults: Int32Array
  /**
   * Under GLR, the actions of each conflict. The table names conflict `k` as the reduction `k`
   * after the last.
   */
  readonly conflicts: readonly (readonly number[])[]
}

/** The action table, in the encoding of runtime/emitted.ts. */
export function actionRows(
  automaton: Automaton,
  numbering: Numbering,
  target: Target,
  skipsRules: boolean,
): ActionRows {
  const { grammar } = automaton
  const { firstReducing, stateOf, reducerOf } = numbering
  const reduce = new Int32Array(grammar.rules.map(({ id }) => -(reducerOf.get(id) ?? 0)))
  const branches = conflictsByState(grammar.settings.glr ? automaton.conflicts : [])
  const symbolOf = new Int32Array(automaton.states.map(({ symbol }) => symbol))
  const row = new Int32Array(grammar.tokenCount)
  const vectors = new VectorBuilder(grammar.tokenCount)
  const rows = [vectors.finish()]
  const defaults = new Int32Array(firstReducing)
  const conflicts: number[][] = []
  const rowOfShifts = new Map<Int32Array, SparseVector>()

  const addShifts = (state: State): void => {
    const { shifts } = state
    for (let index = 0; index < shifts.length; index++) {
      vectors.add(symbolOf[shifts[index]], target(state, shifts[index]))
    }
  }
  const encode = (state: State, action: number): number => {
    if (action === ERROR_ACTION) return 0
    return action > 0 ? target(state, action) : reduce[~action]
  }
  const addActions = (state: State, fallback: number): void => {
    actionRow(automaton, state, row)
    row.forEach((action, token) => {
      if (action === NO_ACTION) return
      let value = encode(state, action)
      const conflict = branches.get(state.id)?.get(token)
      if (conflict && value !== 0) {
        const choices = conflict.rules.map((rule) => reduce[rule])
        const index = conflicts.length
        conflicts.push(conflict.shift ? [value, ...choices] : choices)
        value = -(stateOf.length + index)
      }
      if (value !== fallback) vectors.add(token, value)
    })
  }

  for (let number = 1; number < firstReducing; number++) {
    const state = stateOf[number]!
    const { defaultRule, reductions, errors } = state
    defaults[number] = defaultRule === undefined ? 0 : reduce[defaultRule]
    // Most states have nothing but shifts beside their default, and need not go through every
    // token.
    const isPlain = errors.length === 0 && !branches.has(state.id)
    const onlyShifts = isPlain && reductions.every(({ rule }) => rule === defaultRule)
    // Unless unit rules are skipped, such a row follows from the list of shifts, which many states
    // share.
    const isShared = onlyShifts && !skipsRules
    let vector = isShared ? rowOfShifts.get(state.shifts) : undefined
    if (!vector) {
      if (onlyShifts) addShifts(state)
      else addActions(state, defaults[number])
      vector = vectors.finish()
    }
    if (isShared) rowOfShifts.set(state.shifts, vector)
    rows.push(vector)
  }
  return { rows, defaults, conflicts }
}

function conflictsByState(conflicts: readonly Conflict[]): Map<number, Map<number, Conflict>> {
  const byState = new Map<number, Map<number, Conflict>>()
  for (const conflict of conflicts) {
    const byToken = byState.get(conflict.state) ?? new Map<number, Conflict>()
    byState.set(conflict.state, byToken.set(conflict.token, conflict))
  }
  return byState
}

export interface GotoColumns {
  /** By nonterminal: its gotos, by the state that a reduction uncovers. */
  readonly columns: readonly SparseVector[]
  /** By nonterminal: its commonest goto, which the column leaves out. */
  readonly defaults: Int32Array
  /** By nonterminal: all the states that have a goto on it. */
  readonly sources: readonly (readonly ParserState[])[]
  /** One past the last state that can be uncovered. */
  readonly height: number
}

export function gotoColumns(automaton: Automaton, numbering: Numbering, target: Target): GotoColumns {
  const { grammar, states } = automaton
  const { stateOf } = numbering
  const count = grammar.symbols.length - grammar.tokenCount
  const sources = Array.from({ length: count }, (): ParserState[] => [])
  const targets = Array.from({ length: count }, (): ParserState[] => [])
  let height = 0
  stateOf.forEach((state: State | undefined, number) => {
    if (state?.gotos.length) height = number + 1
    state?.gotos.forEach((to) => {
      const nonterminal = states[to].symbol - grammar.tokenCount
      sources[nonterminal].push(number)
      targets[nonterminal].push(target(state, to))
    })
  })
  const counts = new Int32Array(stateOf.length)
  const defaults = Int32Array.from(targets, (column) => mostCommon(column, counts))
  const vectors = new VectorBuilder(height)
  const columns = targets.map((column, nonterminal) => {
    column.forEach((to, entry) => {
      if (to !== defaults[nonterminal]) vectors.add(sources[nonterminal][entry], to)
    })
    return vectors.finish()
  })
  return { columns, defaults, sources, height }
}

/** `counts` is scratch space, with a slot for each value. It is all zeros before and after. */
export function mostCommon(values: readonly number[], counts: Int32Array): number {
  let best = 0
  values.forEach((value) => {
    if (++counts[value] > counts[best]) best = value
  })
  values.forEach((value) => (counts[value] = 0))
  return best
}
