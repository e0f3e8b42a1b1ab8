import type { Diagnostics } from '../diagnostics/diagnostics.js'
import type { Grammar } from '../grammar/grammar.js'
import type { Settings } from '../syntax/settings.js'
import { shiftedTokens } from './actions.js'
import type { Automaton, Conflict, State } from './automaton.js'
import { splitCanonically } from './canonical.js'
import { findConflicts, hasLookaheads } from './conflicts.js'
import { splitInadequateStates } from './ielr/split-states.js'
import { computeLookaheads, type Lookaheads } from './lalr.js'
import { LookaheadFlow } from './lookahead-flow.js'
import { buildLr0 } from './lr0.js'
import type { Machine } from './machine.js'
import { removeUnreachable } from './reachable.js'
import { resolveState } from './resolve.js'
import { warnOfUselessPrecedence } from './useless-precedence.js'
import { warnOfUselessRules } from './useless-rules.js'

/** The automaton of the grammar's `lr.type`, or `undefined` after an error if it has too many states. */
export function buildAutomaton(
  grammar: Grammar,
  diagnostics: Diagnostics,
  prefer = (automaton: Automaton): Automaton => automaton,
): Automaton | undefined {
  const lr0 = buildLr0(grammar)
  const built = lr0 && addLookaheads(lr0)
  if (!built) {
    reportLimit(grammar, lr0 ? grammar.settings.lrType : 'lalr', diagnostics)
    return undefined
  }
  const { machine, lookaheads } = built
  const resolved = lookaheads.reductions.map((candidates, id) => resolveState(machine, id, candidates))
  const states = grammar.settings.keepUnreachableStates ? resolved : removeUnreachable(resolved)
  const automaton = prefer({ grammar, items: machine.items, states, conflicts: remainingConflicts(grammar, states) })
  warnOfUselessRules(automaton, diagnostics)
  warnOfUselessPrecedence(grammar, resolved, diagnostics)
  return automaton
}

/** The stronger methods only split states. Once that is done, LALR's own algorithm finds their lookaheads too. */
function addLookaheads(lr0: Machine): { machine: Machine; lookaheads: Lookaheads } | undefined {
  const { lrType } = lr0.grammar.settings
  const lalr = computeLookaheads(lr0)
  if (lrType === 'lalr') return { machine: lr0, lookaheads: lalr }
  const flow = new LookaheadFlow(lr0, lalr)
  const machine = lrType === 'ielr' ? splitInadequateStates(flow, lalr) : splitCanonically(flow)
  if (!machine) return undefined
  return { machine, lookaheads: machine.states.length === lr0.states.length ? lalr : computeLookaheads(machine) }
}

function remainingConflicts(grammar: Grammar, states: readonly State[]): Conflict[] {
  return states
    .filter(({ reductions }) => hasLookaheads(reductions))
    .flatMap((state) => findConflicts(state.id, shiftedTokens({ grammar, states }, state), state.reductions))
}

/** `method` is the weakest one that passed the limit. */
function reportLimit({ file, settings }: Grammar, method: Settings['lrType'], diagnostics: Diagnostics): void {
  const limit = `${settings.limits.lrStates} states (limit.lr-states)`
  const message = method === 'ielr' ? `IELR cannot finish within ${limit}` : `the parser needs more than ${limit}`
  const notes = [{ message: 'raise the limit with %define limit.lr-states' }]
  if (method === 'canonical-lr')
    notes.push({ message: '%define lr.type ielr accepts the same input with far fewer states' })
  diagnostics.error(file.span(0), message, { notes, wholeFile: true })
}
