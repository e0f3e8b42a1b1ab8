import { actionRow, ERROR_ACTION, NO_ACTION } from '../../automaton/actions.js'
import type { Automaton, Conflict, State } from '../../automaton/automaton.js'
import type { Numbering, ParserState } from './numbering.js'
import type { SparseVector } from './pack.js'
import type { Target } from './targets.js'

export interface ActionRows {
  /** Both by reading state. */
  readonly rows: readonly SparseVector[]
  readonly defaults: Int32Array
  /** Under GLR, the actions of each conflict. The table names conflict `k` as the reduction `k` after the last. */
  readonly conflicts: readonly (readonly number[])[]
}

const EMPTY: SparseVector = { indexes: new Int32Array(0), values: new Int32Array(0) }

/** The action table, in the encoding of runtime/tables.ts. */
export function actionRows(automaton: Automaton, numbering: Numbering, target: Target): ActionRows {
  const { grammar } = automaton
  const { firstReducing, stateOf, reducerOf } = numbering
  const reduce = Int32Array.from(grammar.rules, ({ id }) => -(reducerOf.get(id) ?? 0))
  const branches = conflictsByState(grammar.settings.glr ? automaton.conflicts : [])
  const [row, indexes, values] = [0, 1, 2].map(() => new Int32Array(grammar.tokenCount))
  const rows = [EMPTY]
  const defaults = new Int32Array(firstReducing)
  const conflicts: number[][] = []

  for (let number = 1; number < firstReducing; number++) {
    const state = stateOf[number]!
    const fallback = (defaults[number] = state.defaultRule === undefined ? 0 : reduce[state.defaultRule])
    const branching = branches.get(state.id)
    actionRow(automaton, state, row)
    let size = 0
    for (let token = 0; token < row.length; token++) {
      const action = row[token]
      if (action === NO_ACTION) continue
      let value = action === ERROR_ACTION ? 0 : action > 0 ? target(state, action) : reduce[~action]
      const conflict = branching?.get(token)
      if (conflict && value !== 0) {
        const choices = conflict.rules.map((rule) => reduce[rule])
        value = -(stateOf.length + conflicts.push(conflict.shift ? [value, ...choices] : choices) - 1)
      }
      if (value === fallback) continue
      indexes[size] = token
      values[size++] = value
    }
    rows.push({ indexes: indexes.slice(0, size), values: values.slice(0, size) })
  }
  return { rows, defaults, conflicts }
}

function conflictsByState(conflicts: readonly Conflict[]): Map<number, Map<number, Conflict>> {
  const byState = new Map<number, Map<number, Conflict>>()
  for (const conflict of conflicts) {
    byState.set(conflict.state, (byState.get(conflict.state) ?? new Map()).set(conflict.token, conflict))
  }
  return byState
}

export interface GotoColumns {
  /** Both by nonterminal. A column is indexed by the state that a reduction uncovers. */
  readonly columns: readonly SparseVector[]
  readonly defaults: Int32Array
  /** One past the last state that can be uncovered. */
  readonly height: number
}

export function gotoColumns({ grammar, states }: Automaton, { stateOf }: Numbering, target: Target): GotoColumns {
  const count = grammar.symbols.length - grammar.tokenCount
  const sources = Array.from({ length: count }, (): ParserState[] => [])
  const targets = Array.from({ length: count }, (): ParserState[] => [])
  let height = 0
  stateOf.forEach((state: State | undefined, number) => {
    for (const to of state?.gotos ?? []) {
      const nonterminal = states[to].symbol - grammar.tokenCount
      sources[nonterminal].push(number)
      targets[nonterminal].push(target(state!, to))
      height = number + 1
    }
  })
  const defaults = Int32Array.from(targets, mostCommon)
  const columns = targets.map((column, nonterminal) => {
    const isException = (_: number, entry: number): boolean => column[entry] !== defaults[nonterminal]
    return {
      indexes: new Int32Array(sources[nonterminal].filter(isException)),
      values: new Int32Array(column.filter(isException)),
    }
  })
  return { columns, defaults, height }
}

function mostCommon(values: readonly number[]): number {
  const counts = new Map<number, number>()
  let best = 0
  for (const value of values) {
    counts.set(value, (counts.get(value) ?? 0) + 1)
    if (counts.get(value)! > (counts.get(best) ?? 0)) best = value
  }
  return best
}
