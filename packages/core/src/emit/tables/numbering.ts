import { actionRow, NO_ACTION, reduceAction } from '../../automaton/actions.js'
import type { Automaton, State } from '../../automaton/automaton.js'
import { groupBy } from '../../common/groups.js'
import type { RuleId } from '../../grammar/grammar.js'

/** A state's number in the generated parser. 0 is no state, so that it can stand for an error. */
export type ParserState = number

/**
 * The parser's states: first those that read a token, then those that only reduce. Shifting to one
 * of the latter is thus a shift and a reduction in one action, told apart by one comparison. Within
 * each kind they are in the order of their rules, so that a state mostly leads to its neighbours,
 * and resembles them. That makes the tables compress.
 */
export interface Numbering {
  readonly firstReducing: ParserState
  /** By state of the automaton. */
  readonly numberOf: Int32Array
  /**
   * By parser state. A rule that no state reduces without looking ahead has a number with no state
   * behind it.
   */
  readonly stateOf: readonly (State | undefined)[]
  /** By reducing state, from `firstReducing`. */
  readonly rules: readonly RuleId[]
  /** By rule: a reducing state that reduces it. */
  readonly reducerOf: ReadonlyMap<RuleId, ParserState>
}

/**
 * With `merge`, states that only reduce the same rule become one, unless it is empty: those stay on
 * the stack.
 */
export function numberStates(automaton: Automaton, merge: boolean): Numbering {
  const { grammar, states } = automaton
  const branching = new Set<number>()
  if (grammar.settings.glr) for (const { state } of automaton.conflicts) branching.add(state)
  const reads = states.map((state) => branching.has(state.id) || readsToken(automaton, state))
  const numberOf = new Int32Array(states.length)
  const stateOf: (State | undefined)[] = [undefined]
  const reading = states.filter(({ id }) => reads[id])
  reading.sort((one, other) => one.kernel[0] - other.kernel[0])
  for (const state of reading) numberOf[state.id] = stateOf.push(state) - 1

  const firstReducing = stateOf.length
  const rules: RuleId[] = []
  const reducerOf = new Map<RuleId, ParserState>()
  const addReducer = (rule: RuleId, state?: State): ParserState => {
    rules.push(rule)
    reducerOf.set(rule, stateOf.length)
    return stateOf.push(state) - 1
  }
  const reducingStates = states.filter(({ id }) => !reads[id])
  const reducing = groupBy(reducingStates, ({ defaultRule }) => defaultRule!)
  const isReduced = new Uint8Array(grammar.rules.length)
  states.forEach(({ reductions }) => reductions.forEach(({ rule }) => (isReduced[rule] = 1)))
  grammar.rules.forEach(({ id: rule, rhs }) => {
    reducing.get(rule)?.forEach((state) => {
      const twin = merge && rhs.length > 0 ? reducerOf.get(rule) : undefined
      numberOf[state.id] = twin ?? addReducer(rule, state)
    })
    if (isReduced[rule] && !reducerOf.has(rule)) addReducer(rule)
  })
  return { firstReducing, numberOf, stateOf, rules, reducerOf }
}

/** As in Bison, a state reads no token when every token would get its default reduction. */
function readsToken(automaton: Automaton, state: State): boolean {
  const { defaultRule, shifts, errors, reductions } = state
  if (defaultRule === undefined) return true
  const isAccepting = defaultRule < automaton.grammar.starts.length
  if (isAccepting) return false
  if (shifts.length > 0 || errors.length > 0) return true
  if (reductions.length === 1) return false
  const row = new Int32Array(automaton.grammar.tokenCount)
  actionRow(automaton, state, row)
  return row.some((action) => action !== NO_ACTION && action !== reduceAction(defaultRule))
}
