import { yyfirstReducing, yygrammar, yylhs } from './emitted.js'
import { YY_ACCEPTED, YY_NO_SYMBOL, type YYGrammar, type YYParser } from './parser.js'

/** A grammar that watches what leaves its stack. Its tables keep every state apart. */
export interface YYWatchedGrammar extends YYGrammar {
  /** By state: the symbol that leads to it. */
  stateSymbols: ArrayLike<number>
  /** Runs the symbol's `%destructor` on a slot. */
  destroy?: (parser: YYParser, symbol: number, slot: number) => void
}

/** Puts the token read ahead in a free slot, where printers and destructors find it like any other symbol. */
export function yyparkLookahead(parser: YYParser): number {
  const slot = parser.top + 1
  parser.values[slot] = parser.value
  yygrammar.locator?.token(parser, slot)
  return slot
}

export function yydiscard(parser: YYParser, why: string, lookahead?: number): void {
  const grammar = yygrammar as YYWatchedGrammar
  const symbol = lookahead ?? grammar.stateSymbols[parser.state]!
  const slot = lookahead === undefined ? parser.top : yyparkLookahead(parser)
  parser.tracer?.symbol(why, symbol, slot)
  grammar.destroy?.(parser, symbol, slot)
}

/** Discards all that is left when the parse is over, however it ended. The result is the caller's, and is spared. */
export function yycleanUp(parser: YYParser, status: number): void {
  const { state, symbol } = parser
  const isFinal = status === YY_ACCEPTED && yylhs[state - yyfirstReducing] === 0
  const resultSlot = isFinal ? parser.top - 1 : 0
  if (symbol !== YY_NO_SYMBOL) yydiscard(parser, 'Cleanup: discarding lookahead', symbol)
  parser.tracer?.stack()
  for (; parser.top > 0; parser.state = parser.states[--parser.top]!) {
    if (parser.top !== resultSlot) yydiscard(parser, 'Cleanup: popping')
    else
      parser.tracer?.symbol('Cleanup: popping', (yygrammar as YYWatchedGrammar).stateSymbols[parser.state]!, resultSlot)
  }
}
