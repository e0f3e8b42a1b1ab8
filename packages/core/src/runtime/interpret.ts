// The parse loop for grammars that use a feature which has to see every step. The rest get the one
// in loop.ts.
import { yyfallBack, yyunsettle } from './ask.js'
import {
  yyact,
  yyactionOf,
  yydeadEnds,
  yyfirstReducing,
  yygotoOf,
  yylengths,
  yylhs,
  yylocator,
  yynames,
  yyrules,
} from './emitted.js'
import { yylogSlot, yymark } from './expected.js'
import { yyuses } from './features.js'
import { YY_ACCEPTED, YY_EXHAUSTED, YY_NO_SYMBOL, YY_STUCK, YY_WAITING, type YYParser } from './parser.js'
import { yyguardCycles } from './progress.js'
import { yycanShift } from './tables.js'
import { yyassertKind, yywatchToken } from './values.js'
import { YY_ERROR } from './vocabulary.js'

/** The LR parse loop. It goes on from where the parser stands, and returns why it stopped. */
export function yyinterpret(parser: YYParser): number {
  const { maxDepth } = parser
  // Lookahead correction tries each token once, before the first reduction that it causes.
  let isTried = false
  yymark(parser, parser.top, parser.state)
  // Recovery may have popped the stack, and then put `error` on it.
  if (yyuses.asks) yyunsettle(parser, parser.top - 1)
  while (parser.top < maxDepth) {
    if (yyuses.trace) parser.tracer?.enter()
    let action = -parser.state
    if (parser.state < yyfirstReducing) {
      if (parser.symbol === YY_NO_SYMBOL) {
        yymark(parser, parser.top, parser.state)
        if (yyuses.deadEnds && yydeadEnds.includes(parser.state)) return YY_STUCK
        if (yyuses.trace) parser.tracer?.reading()
        if (yyuses.lac) isTried = false
        if (yyuses.repair) parser.lastEnd = parser.end
        parser.symbol = parser.read(parser)
        if (parser.symbol < 0) return YY_WAITING
        if (parser.symbol === YY_ERROR) return YY_STUCK
        if (yyuses.fallback) parser.symbol = yyfallBack(parser, parser.symbol)
      }
      if (yyuses.trace) parser.tracer?.lookahead()

      action = yyactionOf(parser.state, parser.symbol)
      if (action > 0) {
        yyshift(parser, action)
        continue
      }
      if (action === 0) return YY_STUCK
      // The table names a conflict as a reduction past the last.
      if (yyuses.splits && -action - yyfirstReducing >= yylhs.length) return YY_STUCK
      if (yyuses.lac && !isTried) {
        if (!yycanShift(parser.states, parser.top, parser.state, parser.symbol)) return YY_STUCK
        isTried = true
      }
    }
    const status = (yyuses.cycles && yyguardCycles(parser)) || yyreduce(parser, -action - yyfirstReducing)
    if (status) return status
  }
  return YY_EXHAUSTED
}

function yyshift(parser: YYParser, target: number): void {
  const symbol = parser.symbol
  parser.states[parser.top] = parser.state
  const slot = ++parser.top
  parser.values[slot] = parser.value
  parser.state = target
  parser.symbol = YY_NO_SYMBOL
  if (yyuses.recovery && parser.quiet > 0) parser.quiet--
  if (yyuses.locations) yylocator.token(parser, slot)
  if (yyuses.watchesTokens) yywatchToken(parser, symbol)
  if (yyuses.trace) parser.tracer?.symbol('Shifting', symbol, slot)
}

/** Returns 0, or the status with which the loop has to stop. */
export function yyreduce(parser: YYParser, reduction: number, runsAction = true): number {
  const { states, values, top } = parser
  const lhs = yylhs[reduction]!
  if (lhs === 0) {
    parser.result = values[top - 1]
    return YY_ACCEPTED
  }
  const rule = yyrules[reduction]!
  const length = yylengths[reduction]!
  const slot = top - length + 1
  if (yyuses.trace) parser.tracer?.reducing(rule, length)
  if (yyuses.emptyRules && length === 0) {
    if (top < parser.markTop) yylogSlot(parser, top)
    states[top] = parser.state
    values[slot] = undefined
  }
  // The symbols are the action's from here on, also if it throws.
  parser.top = slot - 1
  parser.state = states[slot - 1]!

  if (yyuses.locations) yylocator.cover(parser, top + 1, slot, length)
  const status = runsAction ? yyact(parser, rule, slot) : 0
  if (yyuses.locations) {
    parser.starts[slot] = parser.starts[top + 1]!
    parser.ends[slot] = parser.ends[top + 1]!
  }
  if (status) return status

  parser.top = slot
  if (yyuses.asks) yyunsettle(parser, slot)
  parser.state = yygotoOf(parser.state, lhs)
  if (yyuses.assertions) yyassertKind(parser, yynames.length + lhs)
  if (yyuses.trace) parser.tracer?.symbol('-> $$ =', yynames.length + lhs, slot)
  return 0
}
