// What could have come in place of the token read ahead: the two plain forms of `yyexpected`.
import { yyactionOf, yytypes } from './emitted.js'
import type { YYParser } from './parser.js'
import { yycanShift } from './tables.js'
import { YY_ERROR } from './vocabulary.js'

/** Tries each token on the stack as it stood when the last one was read. */
export function yyexpectedSymbols(parser: YYParser, canShift = yycanShift): number[] {
  const { states, log } = parser
  const swap = (entry: number): void => {
    const slot = log[entry]!
    ;[states[slot], log[entry + 1]] = [log[entry + 1]!, states[slot]!]
  }
  let entry = log.length
  while (entry > 0) swap((entry -= 2))
  const expected = yytypes
    .map((_, symbol) => symbol)
    .filter((symbol) => symbol !== YY_ERROR && canShift(states, parser.markTop, parser.markState, symbol))
  for (; entry < log.length; entry += 2) swap(entry)
  return expected
}

/** In an LR(0) grammar no token causes a reduction, so the state in which it was read has the answer. */
export function yyexpectedInState({ state }: YYParser): number[] {
  return yytypes.map((_, symbol) => symbol).filter((symbol) => symbol !== YY_ERROR && yyactionOf(state, symbol))
}
