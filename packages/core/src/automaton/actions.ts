import type { RuleId, SymbolId } from '../grammar/grammar.js'
import type { Automaton, Reduction, State } from './automaton.js'
import { addBit, addBits, bitsOf, createBitSet, difference, type BitSet } from './bit-set.js'
import { isAcceptRule } from './items.js'

/** The token has no action of its own: the parser reduces the state's `defaultRule`, or else reports an error. */
export const NO_ACTION = 0
/** `%nonassoc` made the token an error, which the default rule must not hide. */
export const ERROR_ACTION = -0x80000000

/** Any other negative action reduces a rule. A positive one shifts, and is the target: nothing leads to state 0. */
export function reduceAction(rule: RuleId): number {
  return ~rule
}

export function ruleOfAction(action: number): RuleId {
  return ~action
}

/**
 * Fills `row`, by token, with what a deterministic parser does in `state`: a target state, `reduceAction(rule)`,
 * `ERROR_ACTION` or `NO_ACTION`. The lookaheads of the default rule are filled in like any other's.
 * A final state accepts without looking at a token, so its row is empty.
 */
export function actionRow({ grammar, states }: Automaton, state: State, row: Int32Array): void {
  const { reductions, shifts, errors, defaultRule } = state
  row.fill(NO_ACTION)
  if (defaultRule !== undefined && isAcceptRule(grammar, defaultRule)) return
  // From the weakest claim to the strongest, each overwriting the last.
  for (let index = reductions.length - 1; index >= 0; index--) {
    const { rule, lookaheads } = reductions[index]
    if (lookaheads) bitsOf(lookaheads).forEach((token) => (row[token] = reduceAction(rule)))
  }
  for (let index = 0; index < shifts.length; index++) row[states[shifts[index]].symbol] = shifts[index]
  for (const token of errors) row[token] = ERROR_ACTION
}

export function shiftedTokens({ grammar, states }: Pick<Automaton, 'grammar' | 'states'>, { shifts }: State): BitSet {
  const tokens = createBitSet(grammar.tokenCount)
  for (let index = 0; index < shifts.length; index++) addBit(tokens, states[shifts[index]].symbol)
  return tokens
}

/** For each of some reductions with lookaheads: the tokens that no shift, error or earlier rule takes from it. */
export function tokensWon(reductions: readonly Reduction[], shifted: BitSet, errors: readonly SymbolId[]): BitSet[] {
  const taken = shifted.slice()
  for (const token of errors) addBit(taken, token)
  return reductions.map(({ lookaheads }) => {
    const won = difference(lookaheads!, taken)
    addBits(taken, won)
    return won
  })
}
