// Finds the tokens that could have come in place of the one read ahead, by trying each on the stack
// as it stood when that one was read. Reductions since then have not changed the states on that
// stack, except that an empty rule may have overwritten a slot. Such slots are logged.
import { yytypes } from './emitted.js'
import { yyuses } from './features.js'
import type { YYParser } from './parser.js'
import { yycanShift } from './tables.js'
import { YY_ERROR } from './vocabulary.js'

/** Notes the stack on which a token is read. */
export function yymark(parser: YYParser, top: number, state: number): void {
  parser.markTop = top
  parser.markState = state
  if (yyuses.emptyRules) parser.logLength = 0
}

/** An empty rule is about to overwrite this slot of the marked stack. */
export function yylogSlot(parser: YYParser, slot: number): void {
  parser.log[parser.logLength++] = slot
  parser.log[parser.logLength++] = parser.states[slot]!
}

/** Tries each token on the stack as it stood when the last one was read. */
export function yyexpectedSymbols(parser: YYParser, canShift = yycanShift): number[] {
  const { states, markTop, markState } = parser
  if (yyuses.emptyRules) {
    for (let entry = parser.logLength - 2; entry >= 0; entry -= 2) yyswapLogged(parser, entry)
  }
  const expected = yytypes
    .map((_, symbol) => symbol)
    .filter((symbol) => symbol !== YY_ERROR && canShift(states, markTop, markState, symbol))
  if (yyuses.emptyRules) {
    for (let entry = 0; entry < parser.logLength; entry += 2) yyswapLogged(parser, entry)
  }
  return expected
}

/** Undoes an entry of the log, or does it again. */
function yyswapLogged({ states, log }: YYParser, entry: number): void {
  const slot = log[entry]!
  const state = states[slot]!
  states[slot] = log[entry + 1]!
  log[entry + 1] = state
}
