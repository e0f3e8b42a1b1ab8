import { yydiscard } from './discard.js'
import { yyactionOf, yylocator } from './emitted.js'
import { yyuses } from './features.js'
import { yyactionsOf } from './glr/grammar.js'
import { YY_NO_SYMBOL, YY_RAISED, YY_REWOUND, YY_STUCK, type YYParser } from './parser.js'
import { yyprogress } from './progress.js'
import { yywatchToken } from './values.js'
import { YY_END, YY_ERROR, YY_INVALID } from './vocabulary.js'

interface YYRecoveringParser extends YYParser {
  /** How often recovery has met the same token at the same depth. */
  stall?: { token: number; top: number; count: number }
}

/** After an error, this many tokens must be shifted before the next is reported. */
export const YY_QUIET_TOKENS = 3

/** Actions can make a recovery that comes back to the same token end in the end, so it may try this often. */
const YY_RETRIES = 100

/** Yacc's recovery: pop states until one can shift `error`, shift it, and drop tokens until one fits. */
export function yyrecover(parser: YYParser, status: number): boolean {
  if (yyuses.trace && status === YY_REWOUND) parser.tracer?.stay()
  if (status !== YY_STUCK && status !== YY_RAISED) return status === YY_REWOUND
  if (yyuses.scannerGivesUp && parser.hasGivenUp) return false
  const { symbol } = parser
  if (yyuses.macros && !yyuses.glrRecovery && status === YY_RAISED) parser.errorCount++
  if (yyuses.trace && status === YY_RAISED) parser.tracer?.stack()
  // The slot above the top holds where the error starts: the failed rule, this token, or the last
  // symbol popped.
  if (yyuses.locations && status === YY_STUCK) yylocator.token(parser, parser.top + 1)

  const isStalled = yyisStalled(parser)
  const isRepeated = (yyuses.glrRecovery || status === YY_STUCK) && parser.quiet === YY_QUIET_TOKENS
  if (symbol === YY_ERROR) {
    // The scanner has reported this one itself.
    parser.symbol = YY_INVALID
  } else if (isRepeated || isStalled) {
    if (symbol === YY_END || (symbol === YY_NO_SYMBOL && isStalled)) return false
    if (symbol !== YY_NO_SYMBOL) yydropLookahead(parser)
    // GLR's recovery stays where it is, and tries the next token there.
    if (yyuses.glrRecovery) return true
  }
  parser.quiet = YY_QUIET_TOKENS
  return yyshiftError(parser)
}

function yydropLookahead(parser: YYParser): void {
  const top = parser.top
  if (yyuses.glrRecovery && yyuses.locations && top > 0) {
    yylocator.token(parser, top + 1)
    yylocator.cover(parser, top, top, 2)
  }
  if (yyuses.trace || yyuses.destructors) yydiscard(parser, 'Error: discarding', parser.symbol)
  parser.symbol = YY_NO_SYMBOL
}

/** Pops states until one can shift `error`, if any can. */
function yyshiftError(parser: YYParser): boolean {
  const { states } = parser
  let target: number
  while ((target = yyerrorShift(parser)) <= 0) {
    if (parser.top === 0) return false
    if (yyuses.trace || yyuses.destructors) yydiscard(parser, 'Error: popping')
    parser.state = states[--parser.top]!
    if (yyuses.trace) parser.tracer?.stack()
  }
  states[parser.top] = parser.state
  parser.state = target
  const slot = ++parser.top
  parser.values[slot] = parser.value
  if (yyuses.locations) {
    yylocator.token(parser, slot + 1)
    yylocator.cover(parser, slot, slot, 2)
  }
  if (yyuses.watchesTokens) yywatchToken(parser, YY_ERROR)
  if (yyuses.trace) parser.tracer?.symbol('Shifting', YY_ERROR, slot)
  return true
}

function yyerrorShift({ state }: YYParser): number {
  return yyuses.splits ? (yyactionsOf(state, YY_ERROR)[0] ?? 0) : yyactionOf(state, YY_ERROR)
}

/**
 * `error { yyerrok }` meets the same token for ever, in Bison too. Here, when recovery keeps coming
 * back with no token read and the stack no lower, the token is dropped, or the parse fails if there
 * is none to drop.
 */
function yyisStalled(parser: YYRecoveringParser): boolean {
  const { top, stall } = parser
  const token = yyprogress(parser)
  if (stall && stall.token === token && top >= stall.top) return ++stall.count > YY_RETRIES
  parser.stall = { token, top, count: 0 }
  return false
}
