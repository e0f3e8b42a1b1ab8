import { ERROR_TOKEN, type Grammar, type RuleId } from '../grammar/grammar.js'
import { tokensWon } from './actions.js'
import type { Reduction, Resolution, State, StateId } from './automaton.js'
import { bitsOf, countBits, hasBit, intersection, overlap, removeBit, type BitSet } from './bit-set.js'
import { hasLookaheads } from './conflicts.js'
import { isAcceptRule } from './items.js'
import { tokensShiftedBy, type Machine } from './machine.js'
import { precedenceOfRule, resolveByPrecedence } from './precedence.js'

const NOTHING: readonly never[] = []

/** Gives a state its actions: settles what precedence can, then chooses the default reduction. */
export function resolveState(machine: Machine, id: StateId, candidates: readonly Reduction[]): State {
  const { grammar, symbolOf } = machine
  const { kernel, shifts: allShifts, gotos } = machine.states[id]
  const state: State = {
    id,
    symbol: symbolOf[id],
    kernel,
    shifts: allShifts,
    gotos,
    reductions: candidates,
    errors: NOTHING,
    defaultRule: candidates.at(0)?.rule,
    resolutions: NOTHING,
  }
  if (!hasLookaheads(candidates)) return state

  const shifted = tokensShiftedBy(machine, id)
  // A short cut for the usual state, which has one reduction and no conflict.
  if (candidates.length === 1 && !overlap(candidates[0].lookaheads!, shifted)) {
    const won = [candidates[0].lookaheads!]
    return { ...state, defaultRule: chooseDefault(grammar, candidates, shifted, won) }
  }

  // The sets that precedence may change are copied.
  const reductions = candidates.map(({ rule, lookaheads }) => ({
    rule,
    lookaheads: precedenceOfRule(grammar, rule) ? lookaheads!.slice() : lookaheads!,
  }))
  const resolutions = reductions.flatMap(({ rule, lookaheads }) => {
    return applyPrecedence(grammar, rule, lookaheads, shifted)
  })
  const errors = resolutions.filter(({ outcome }) => outcome === 'error').map(({ token }) => token)
  const isStillShifted = (target: StateId): boolean => hasBit(shifted, symbolOf[target])
  const shifts = resolutions.length > 0 ? allShifts.filter(isStillShifted) : allShifts
  const won = tokensWon(reductions, shifted, errors)
  const defaultRule = chooseDefault(grammar, reductions, shifted, won)
  return { ...state, shifts, reductions, errors, defaultRule, resolutions }
}

/**
 * Removes each contested token from the set of the side that loses it, or from both for
 * `%nonassoc`. A shift that one rule has removed no longer competes with later rules.
 */
function applyPrecedence(grammar: Grammar, rule: RuleId, lookaheads: BitSet, shifted: BitSet): Resolution[] {
  if (!precedenceOfRule(grammar, rule)) return []
  const contested = bitsOf(intersection(lookaheads, shifted))
  const resolutions = contested.flatMap((token) => resolveByPrecedence(grammar, rule, token) ?? [])
  for (const { token, outcome } of resolutions) {
    if (outcome !== 'shift') removeBit(shifted, token)
    if (outcome !== 'reduce') removeBit(lookaheads, token)
  }
  return resolutions
}

/** The reduction that wins the most tokens, since that leaves the fewest entries in the table. */
function chooseDefault(
  grammar: Grammar,
  reductions: readonly Reduction[],
  shifted: BitSet,
  won: readonly BitSet[],
): RuleId | undefined {
  if (isAcceptRule(grammar, reductions[0].rule)) return reductions[0].rule
  if (grammar.settings.defaultReduction !== 'most') return undefined
  // Reducing on a bad token would pop the very state from which recovery can shift `error`.
  if (hasBit(shifted, ERROR_TOKEN)) return undefined
  const counts = won.map(countBits)
  const most = counts.reduce((left, right) => Math.max(left, right))
  return most > 0 ? reductions[counts.indexOf(most)].rule : undefined
}
