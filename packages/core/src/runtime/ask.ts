// Whether a token can come next: the question behind `yyexpects` and `%fallback`. The state alone
// cannot answer it, since LALR merges lookaheads and default reductions take any token. So the
// token is tried on the stack.
import { yyactionOf, yyfallbacks, yynames } from './emitted.js'
import { yyuses } from './features.js'
import { YYLevel } from './glr/level.js'
import type { YYGlrParser } from './glr/split.js'
import type { YYInput } from './input.js'
import { YY_NO_SYMBOL, YY_REWOUND, type YYParser } from './parser.js'
import { yycanShiftRemembering } from './remember.js'
import type { YYInputToken } from './types.js'
import { YY_ERROR, yyscannedSymbol, yysymbolOf } from './vocabulary.js'

/** Whether the parser, which is about to read a token, would come to shift this one. No action runs. */
export function yyfits(parser: YYParser, symbol: number): boolean {
  const { states, markTop, markState, answers } = parser
  if ((yyuses.repair || yyuses.syntaxTree) && parser.guess) return parser.guess(symbol)
  if (yyuses.splits) {
    const { split } = parser as YYGlrParser
    if (split) return new YYLevel(states, symbol).reduceFrom(split.frontier).shifts.length > 0
  }
  const action = yyactionOf(markState, symbol)
  if (action >= 0) return action > 0
  if (answers.length > parser.settled + 1) answers.length = parser.settled + 1
  parser.settled = markTop
  return yycanShiftRemembering(answers, states, markTop, markState, symbol)
}

/** Notes the stack on which the next token is read, which is the one that `yyfits` looks at. */
export function yyaskAt(parser: YYParser, top: number, state: number): void {
  parser.markTop = top
  parser.markState = state
}

/** The stack has shrunk to `top`, so the answers remembered for higher slots no longer hold. */
export function yyunsettle(parser: YYParser, top: number): void {
  if (top < parser.settled) parser.settled = top
}

/** `yyexpects`: whether it would be no syntax error for the scanner to return this now. */
export function yyisExpected(input: YYInput, type: number | string | YYInputToken | null | undefined): boolean {
  const parser = input as YYParser
  if (parser.markState === 0) throw new TypeError('yyexpects is for actions: no token is being read yet')
  // An action that returns nothing skips its text, which is never an error.
  if (type === undefined || type === null) return true
  const symbol = typeof type === 'object' ? yysymbolOf(type.type) : yyscannedSymbol(type)
  if (symbol === YY_ERROR) return false
  if (yyfits(parser, symbol)) return true
  return yyuses.fallback ? yyfallbacks[symbol]! > 0 && yyfits(parser, yyfallbacks[symbol]!) : false
}

/** What to take a token for: itself, unless it is a keyword that cannot come next and its fallback can. */
export function yyfallBack(parser: YYParser, symbol: number): number {
  const fallback = yyfallbacks[symbol]!
  parser.keyword = symbol
  if (fallback === 0 || yyfits(parser, symbol) || !yyfits(parser, fallback)) return symbol
  if (yyuses.trace) parser.tracer?.line(`Falling back from ${yynames[symbol]} to ${yynames[fallback]}`)
  return fallback
}

/** Recovery has put another stack under the token read ahead, or `YYBACKUP` another token on it. So choose again. */
export function yyfallBackAgain(parser: YYParser, status: number): void {
  const { symbol, keyword, top, state } = parser
  if (symbol === YY_NO_SYMBOL) return
  const hasFallenBack = status !== YY_REWOUND && symbol > 0 && symbol === yyfallbacks[keyword]
  yyaskAt(parser, top, state)
  yyunsettle(parser, top - 1)
  parser.symbol = yyfallBack(parser, hasFallenBack ? keyword : symbol)
}
