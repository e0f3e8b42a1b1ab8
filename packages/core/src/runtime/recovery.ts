import { yyactionOf, yygrammar } from './emitted.js'
import { YY_NO_SYMBOL, YY_RAISED, YY_REWOUND, YY_STUCK, type YYParser } from './parser.js'
import { yyprogress } from './progress.js'
import { YY_END, YY_ERROR, YY_INVALID } from './vocabulary.js'

/** After an error, this many tokens must be shifted before the next is reported. */
const YY_QUIET_TOKENS = 3

/** Actions can make a recovery that comes back to the same token end in the end, so it may try this often. */
const YY_RETRIES = 100

/** Yacc's recovery: pop states until one can shift `error`, shift it, and drop tokens until one fits. */
export function yyrecover(parser: YYParser, status: number): boolean {
  if (status === YY_REWOUND) parser.tracer?.stay()
  if (status !== YY_STUCK && status !== YY_RAISED) return status === YY_REWOUND
  const { symbol } = parser
  // The slot above the top holds where the error starts: the failed rule, this token, or the last symbol popped.
  if (status === YY_RAISED) {
    if (!yygrammar.skipsInPlace) parser.errorCount++
    parser.tracer?.stack()
  } else yygrammar.locator?.token(parser, parser.top + 1)

  const isStalled = yyisStalled(parser)
  const isRepeated = parser.quiet === YY_QUIET_TOKENS && (status === YY_STUCK || yygrammar.skipsInPlace)
  if (symbol === YY_ERROR) {
    // The scanner has reported this one itself.
    parser.symbol = YY_INVALID
  } else if (isRepeated || isStalled) {
    if (symbol === YY_END || (symbol === YY_NO_SYMBOL && isStalled)) return false
    if (symbol !== YY_NO_SYMBOL) yydropLookahead(parser)
    if (yygrammar.skipsInPlace) return true
  }
  parser.quiet = YY_QUIET_TOKENS
  return yyshiftError(parser)
}

function yydropLookahead(parser: YYParser): void {
  const { top } = parser
  if (yygrammar.skipsInPlace && top > 0) {
    yygrammar.locator?.token(parser, top + 1)
    yygrammar.locator?.cover(parser, top, top, 2)
  }
  yygrammar.discard?.(parser, 'Error: discarding', parser.symbol)
  parser.symbol = YY_NO_SYMBOL
}

/** Pops states until one can shift `error`, if any can. */
function yyshiftError(parser: YYParser): boolean {
  const { states } = parser
  let target: number
  while ((target = (yygrammar.errorShift ?? yyerrorShift)(parser)) <= 0) {
    if (parser.top === 0) return false
    yygrammar.discard?.(parser, 'Error: popping')
    parser.state = states[--parser.top]!
    parser.tracer?.stack()
  }
  states[parser.top] = parser.state
  parser.state = target
  const slot = ++parser.top
  parser.values[slot] = parser.value
  yygrammar.locator?.token(parser, slot + 1)
  yygrammar.locator?.cover(parser, slot, slot, 2)
  yygrammar.shifted?.(parser, YY_ERROR)
  parser.tracer?.symbol('Shifting', YY_ERROR, slot)
  return true
}

function yyerrorShift(parser: YYParser): number {
  return yyactionOf(parser.state, YY_ERROR)
}

/**
 * `error { yyerrok }` meets the same token for ever, in Bison too. Here, when recovery keeps coming back with no token
 * read and the stack no lower, the token is dropped, or the parse fails if there is none to drop.
 */
function yyisStalled(parser: YYParser): boolean {
  const { top, stall } = parser
  const token = yyprogress(parser)
  if (stall && stall.token === token && top >= stall.top) return ++stall.count > YY_RETRIES
  parser.stall = { token, top, count: 0 }
  return false
}
