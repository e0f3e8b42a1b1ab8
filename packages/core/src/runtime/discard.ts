// Runs destructors and traces for the symbols that leave the stack other than by a reduction.
import { yydestroy, yyfirstReducing, yylhs, yylocator, yystateSymbols } from './emitted.js'
import { yyuses } from './features.js'
import { YY_ACCEPTED, YY_NO_SYMBOL, type YYParser } from './parser.js'

/** Puts the token read ahead in a free slot, where printers and destructors find it like any other symbol. */
export function yyparkLookahead(parser: YYParser): number {
  const slot = parser.top + 1
  parser.values[slot] = parser.value
  if (yyuses.locations) yylocator.token(parser, slot)
  return slot
}

/** For a symbol that leaves the stack other than by a reduction: the lookahead, or else the top one. */
export function yydiscard(parser: YYParser, why: string, lookahead?: number): void {
  const symbol = lookahead ?? yystateSymbols[parser.state]!
  const slot = lookahead === undefined ? parser.top : yyparkLookahead(parser)
  parser.tracer?.symbol(why, symbol, slot)
  if (yyuses.destructors) yydestroy(parser, symbol, slot)
}

/** Discards the lookahead and the stack, but for the result, which belongs to the caller. */
export function yycleanUp(parser: YYParser, status: number): void {
  const { state, symbol } = parser
  const isFinal = status === YY_ACCEPTED && yylhs[state - yyfirstReducing] === 0
  const resultSlot = isFinal ? parser.top - 1 : 0
  if (symbol !== YY_NO_SYMBOL) yydiscard(parser, 'Cleanup: discarding lookahead', symbol)
  if (yyuses.trace) parser.tracer?.stack()
  for (; parser.top > 0; parser.state = parser.states[--parser.top]!) {
    if (parser.top !== resultSlot) yydiscard(parser, 'Cleanup: popping')
    else if (yyuses.trace) parser.tracer?.symbol('Cleanup: popping', yystateSymbols[parser.state]!, resultSlot)
  }
}
