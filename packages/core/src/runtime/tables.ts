import { yyactionOf, yyfirstReducing, yygotoOf, yylengths, yylhs } from './emitted.js'
import { yyuses } from './features.js'
import { yycanShiftGlr } from './glr/level.js'

/** A parse that ends makes fewer reductions on one token than this for each rule, plus one for each slot it pops. */
export const YY_REDUCTIONS_PER_RULE = 999

/**
 * Whether a parser in `state`, over `states` below `top`, would come to shift `symbol`. It tries
 * the reductions on the side, as in Denny and Malloy's lookahead correction (2010, section 3.5.2).
 */
export function yycanShift(
  states: number[],
  top: number,
  state: number,
  symbol: number,
  // This may know the answer for a stack that is passed on the way.
  recall?: (top: number, state: number) => boolean | undefined,
): boolean {
  const firstTop = top
  const firstState = state
  // The states that empty rules have put between `top` and `state`, and how many they are.
  const pushed: number[] = []
  let height = 0
  let stepsLeft = (top + YY_REDUCTIONS_PER_RULE) * yylhs.length
  for (;;) {
    // Such a grammar may go on reducing for ever.
    if ((yyuses.cycles || yyuses.emptyRules) && stepsLeft-- === 0) return false
    const action = yyactionOf(state, symbol)
    if (action >= 0) return action > 0
    if ((yyuses.recovery || yyuses.asks) && recall && height === 0) {
      const verdict = recall(top, state)
      if (verdict !== undefined) return verdict
    }
    const reduction = -action - yyfirstReducing
    // The table names a conflict as a reduction past the last.
    if (yyuses.splits && reduction >= yylhs.length) return yycanShiftGlr(states, firstTop, firstState, symbol)
    const length = yylengths[reduction]!
    if (yyuses.emptyRules) {
      if (length === 0) pushed[height] = state
      height += 1 - length
      top += Math.min(height, 0)
      height = Math.max(height, 0)
    } else top += 1 - length
    const beneath = yyuses.emptyRules && height > 0 ? pushed[height - 1]! : states[top - 1]!
    state = yygotoOf(beneath, yylhs[reduction]!)
  }
}

export function yyshorts(content: number[] | number): Int16Array {
  return new Int16Array(content as number)
}

export function yyints(content: number[] | number): Int32Array {
  return new Int32Array(content as number)
}
