// A scanner that calls `yyexpects` needs a parser to ask, also under `tokenize`. This one keeps
// only states.
import { yyaskAt, yyfallBack, yyfits, yyunsettle } from './ask.js'
import { yyactionOf, yyfirstReducing, yygotoOf, yylengths, yylhs } from './emitted.js'
import { yyuses } from './features.js'
import { yyaddEdge, yycreateNode, type YYNode } from './glr/graph.js'
import { YYLevel } from './glr/level.js'
import type { YYGlrParser } from './glr/split.js'
import { YY_NO_SYMBOL, type YYParser } from './parser.js'
import { yyenterFirstState } from './set-up.js'
import { YY_ERROR } from './vocabulary.js'

export function yystartFollowing(parser: YYParser): void {
  yyenterFirstState(parser)
  yyaskAt(parser, 0, parser.state)
  if (yyuses.splits) {
    const root = yycreateNode(parser.state, 0, 0)
    ;(parser as YYGlrParser).split = { frontier: [root] } as NonNullable<YYGlrParser['split']>
  }
  if (yyuses.severalStarts && parser.symbol !== YY_NO_SYMBOL) yyfollow(parser, parser.symbol)
}

/** Moves the automaton over a token, and runs no action. One that does not fit is passed over. */
export function yyfollow(parser: YYParser, scanned: number): void {
  const symbol = yyuses.fallback ? yyfallBack(parser, scanned) : scanned
  if (symbol === YY_ERROR || !yyfits(parser, symbol)) return
  if (yyuses.splits) yyfollowAll(parser, symbol)
  else yyfollowOne(parser, symbol)
}

function yyfollowOne(parser: YYParser, symbol: number): void {
  const { states } = parser
  let { markTop: top, markState: state } = parser
  let action: number
  while ((action = yyactionOf(state, symbol)) < 0) {
    const reduction = -action - yyfirstReducing
    states[top] = state
    top += 1 - yylengths[reduction]!
    state = yygotoOf(states[top - 1]!, yylhs[reduction]!)
    yyunsettle(parser, top)
  }
  states[top] = state
  yyaskAt(parser, top + 1, action)
}

/** With no action to wait for, a GLR parser's stacks never need to become one again. */
function yyfollowAll(parser: YYGlrParser, symbol: number): void {
  const split = parser.split!
  const nodes = new Map<number, YYNode>()
  for (const { action, node } of new YYLevel(parser.states, symbol).reduceFrom(split.frontier).shifts) {
    if (!nodes.has(action)) nodes.set(action, yycreateNode(action, 0))
    yyaddEdge(nodes.get(action)!, node)
  }
  split.frontier = [...nodes.values()]
}
