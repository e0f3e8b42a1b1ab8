// From a grammar to its automaton, in four steps:
//
//   1. Build the LR(0) states (lr0.ts).
//   2. For IELR or canonical LR, split some of them (ielr/, canonical.ts).
//   3. Find the tokens on which each reduction is right (lalr.ts).
//   4. Settle conflicts by precedence, and choose default reductions (resolve.ts).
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
import { warnOfUselessPrecedence, warnOfUselessRules } from './useless.js'

/**
 * The automaton of the grammar's `lr.type`, or `undefined` after an error if it has too many states.
 * With `prefer`, a dialect reorders the reductions that compete in a state.
 */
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
  const conflicts = remainingConflicts(grammar, states)
  const automaton = prefer({ grammar, items: machine.items, states, conflicts })
  warnOfUselessRules(automaton, diagnostics)
  warnOfUselessPrecedence(grammar, resolved, diagnostics)
  return automaton
}

/** IELR and canonical LR only split states. After that, LALR's algorithm finds their lookaheads too. */
function addLookaheads(lr0: Machine): { machine: Machine; lookaheads: Lookaheads } | undefined {
  const { lrType } = lr0.grammar.settings
  const lalr = computeLookaheads(lr0)
  if (lrType === 'lalr') return { machine: lr0, lookaheads: lalr }
  const flow = new LookaheadFlow(lr0, lalr)
  const machine = lrType === 'ielr' ? splitInadequateStates(flow, lalr) : splitCanonically(flow)
  if (!machine) return undefined
  const wasSplit = machine.states.length > lr0.states.length
  return { machine, lookaheads: wasSplit ? computeLookaheads(machine) : lalr }
}

function remainingConflicts(grammar: Grammar, states: readonly State[]): Conflict[] {
  return states
    .filter(({ reductions }) => hasLookaheads(reductions))
    .flatMap((state) => {
      const shifted = shiftedTokens({ grammar, states }, state)
      return findConflicts(state.id, shifted, state.reductions)
    })
}

/** `method` is the weakest one that passed the limit. */
function reportLimit({ file, settings }: Grammar, method: Settings['lrType'], diagnostics: Diagnostics): void {
  const limit = `${settings.limits.lrStates} states (limit.lr-states)`
  const problem = method === 'ielr' ? 'IELR cannot finish within' : 'the parser needs more than'
  const notes = [{ message: 'raise the limit with %define limit.lr-states' }]
  if (method === 'canonical-lr') {
    notes.push({ message: '%define lr.type ielr accepts the same input with far fewer states' })
  }
  diagnostics.error(file.span(0), `${problem} ${limit}`, { notes, wholeFile: true })
}
