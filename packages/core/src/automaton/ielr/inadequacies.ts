// The first phase of IELR: finds the places where LALR may act otherwise than canonical LR.
import type { Grammar, RuleId, SymbolId } from '../../grammar/grammar.js'
import { ERROR_ACTION, NO_ACTION, reduceAction } from '../actions.js'
import type { Conflict, Reduction } from '../automaton.js'
import { findConflicts, hasLookaheads } from '../conflicts.js'
import { tokensShiftedBy, type Machine } from '../machine.js'
import { resolveByPrecedence } from '../precedence.js'

/**
 * A conflict of the LALR automaton, taken before precedence. Only here can merging states change
 * what a parser does, and it can even where precedence hides the conflict. The paper calls the
 * competing actions its contributions.
 */
type Inadequacy = Conflict

export function findInadequacies(lr0: Machine, reductions: readonly (readonly Reduction[])[]): Inadequacy[] {
  return reductions.flatMap((own, state) =>
    hasLookaheads(own) ? findConflicts(state, tokensShiftedBy(lr0, state), own) : [],
  )
}

/** Stands for any shift, since the target does not matter here. */
const SHIFT_ACTION = 1

/**
 * The action that would win if, of an inadequacy's rules, only these had its token: the paper's Δ.
 * It must agree with `resolveState`. If two lists of rules give the same answer, so does their
 * union, and that is why merging two states with the same answer is safe.
 */
export function dominantAction(grammar: Grammar, token: SymbolId, shift: boolean, rules: readonly RuleId[]): number {
  if (!shift) return rules.length > 0 ? reduceAction(rules[0]) : NO_ACTION
  let firstSurvivor: RuleId | undefined
  for (const rule of rules) {
    const outcome = resolveByPrecedence(grammar, rule, token)?.outcome
    if (outcome === 'shift') continue
    firstSurvivor ??= rule
    if (outcome === 'error') return ERROR_ACTION
    if (outcome === 'reduce') return reduceAction(firstSurvivor)
  }
  return SHIFT_ACTION
}
