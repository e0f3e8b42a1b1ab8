import type { Automaton, State, StateId } from '../../automaton/automaton.js'
import type { Rule } from '../../grammar/grammar.js'
import type { Numbering, ParserState } from './numbering.js'

/** Where the parser really goes when `from` has a transition to `to`. */
export type Target = (from: State, to: StateId) => ParserState

/**
 * A state that only reduces an idle unit rule A → x changes nothing but the state, so the
 * transition on x can lead straight to where the one on A does. `isIdle` must be false for rules
 * that form a cycle.
 */
export function createTarget(
  { grammar, states }: Automaton,
  numbering: Numbering,
  isIdle?: (rule: Rule) => boolean,
): Target {
  const { numberOf, firstReducing } = numbering
  if (!isIdle) return (_, to) => numberOf[to]
  return (from, to) => {
    while (numberOf[to] >= firstReducing) {
      const rule = grammar.rules[states[to].defaultRule!]
      if (rule.rhs.length !== 1 || !isIdle(rule)) break
      to = from.gotos.find((next) => states[next].symbol === rule.lhs)!
    }
    return numberOf[to]
  }
}
