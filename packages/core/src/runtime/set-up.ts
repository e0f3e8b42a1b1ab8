import { yyfirstState, yyinitialAction, yylocator, yyselectors, yyunpackTables } from './emitted.js'
import { yyuses } from './features.js'
import type { YYParser } from './parser.js'
import { yystartTrace } from './trace.js'

/** What comes before a parse's first token. */
export function yysetUp(parser: YYParser): void {
  yyenterFirstState(parser)
  if (yyuses.customLocations) yylocator.token(parser, 0)
  if (yyuses.trace) parser.tracer = yystartTrace(parser)
  if (yyuses.initialAction) yyinitialAction(parser)
}

export function yyenterFirstState(parser: YYParser): void {
  parser.state = yyfirstState
  if (yyuses.packedTables) yyunpackTables()
  if (yyuses.severalStarts) yychooseStart(parser)
}

/** With several `%start` symbols, the parser chooses one by a made-up first token. */
function yychooseStart(parser: YYParser): void {
  const { start } = parser.options as { start?: string }
  const selector = yyselectors.find(([name]) => start === undefined || name === start)
  if (!selector) {
    const names = yyselectors.map(([name]) => name).join(', ')
    throw new TypeError(`start is ${start}, but must be one of ${names}`)
  }
  parser.symbol = selector[1]
}
