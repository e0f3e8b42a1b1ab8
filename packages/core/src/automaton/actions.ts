// What a state does on each token, written as one number.
import type { RuleId, SymbolId } from '../grammar/grammar.js'
import type { Automaton, Reduction, State } from './automaton.js'
import { addBit, addBits, bitsOf, createBitSet, difference, type BitSet } from './bit-set.js'
import { isAcceptRule } from './items.js'

/** The token has no action of its own. The parser reduces the `defaultRule`, if there is one. */
export const NO_ACTION = 0
/** `%nonassoc` made the token an error, which the default rule must not hide. */
export const ERROR_ACTION = -0x80000000

/**
 * Any other negative action reduces a rule. A positive action shifts, and is the number of the
 * target state. No transition leads to state 0, so 0 is free to mean `NO_ACTION`.
 */
export function reduceAction(rule: RuleId): number {
  return ~rule
}

export function ruleOfAction(action: number): RuleId {
  return ~action
}

/**
 * Fills `row`, by token, with what a deterministic parser does in `state`: a target state,
 * `reduceAction(rule)`, `ERROR_ACTION` or `NO_ACTION`. The lookaheads of the default rule are filled
 * in like any other's. A final state accepts without looking at a token, so its row is empty.
 */
export function actionRow({ grammar, states }: Automaton, state: State, row: Int32Array): void {
  const { reductions, shifts, errors, defaultRule } = state
  row.fill(NO_ACTION)
  if (defaultRule !== undefined && isAcceptRule(grammar, defaultRule)) return
  // Later writes win: an earlier rule beats a later one, a shift beats a rule, and an error beats all.
  for (let index = reductions.length - 1; index >= 0; index--) {
    const { rule, lookaheads } = reductions[index]
    if (!lookaheads) continue
    for (const token of bitsOf(lookaheads)) row[token] = reduceAction(rule)
  }
  for (let index = 0; index < shifts.length; index++) {
    const target = shifts[index]
    row[states[target].symbol] = target
  }
  for (const token of errors) row[token] = ERROR_ACTION
}

export function shiftedTokens({ grammar, states }: Pick<Automaton, 'grammar' | 'states'>, { shifts }: State): BitSet {
  const tokens = createBitSet(grammar.tokenCount)
  for (let index = 0; index < shifts.length; index++) {
    addBit(tokens, states[shifts[index]].symbol)
  }
  return tokens
}

/** For each reduction: those of its lookaheads that no shift, error or earlier rule takes. */
export function tokensWon(reductions: readonly Reduction[], shifted: BitSet, errors: readonly SymbolId[]): BitSet[] {
  const taken = shifted.slice()
  for (const token of errors) addBit(taken, token)
  return reductions.map(({ lookaheads }) => {
    const won = difference(lookaheads!, taken)
    addBits(taken, won)
    return won
  })
}
