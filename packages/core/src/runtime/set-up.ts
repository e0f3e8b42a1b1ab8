import { yyfirstState, yyinitialAction, yylocator, yyselectors, yyunpackTables, yyread } from './emitted.js'
import { yyuses } from './features.js'
import type { YYPoint } from './input.js'
import { YY_NO_SYMBOL, type YYParser, type YYVerdicts } from './parser.js'
import { YY_FAR, yycheckOrigin, yytextStart } from './positions.js'
import { yystartTrace } from './trace.js'
import type { YYOptions, YYValue } from './types.js'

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

export function yycreateParser(options: YYOptions = {}, params?: YYValue): YYParser {
  // V8 is quickest with members that are there from the start, and with arrays that neither grow nor change their kind.
  return {
    options,
    params,
    read: yyread,
    text: '',
    origin: options.origin === undefined ? yytextStart : yycheckOrigin(options.origin),
    cursor: 0,
    condition: 0,
    ...(yyuses.streams && { base: 0 }),
    line: 0,
    lineStart: 0,
    lineEnd: 0,
    ...(yyuses.lineCounting && { lines: undefined as YYValue, nextBreak: YY_FAR }),
    value: undefined,
    start: 0,
    end: 0,
    symbol: YY_NO_SYMBOL,
    state: 0,
    top: 0,
    maxDepth: options.maxDepth ?? 1e6,
    states: [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0],
    values: [undefined, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0] as YYValue[],
    ...(yyuses.locations && {
      starts: [0, undefined, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0] as YYPoint[],
      ends: [0, undefined, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0] as YYPoint[],
    }),
    markTop: 0,
    markState: 0,
    ...(yyuses.emptyRules && { log: [] as number[], logLength: 0 }),
    ...((yyuses.recovery || yyuses.macros) && { quiet: 0, errorCount: 0 }),
    ...(yyuses.asks && { answers: [] as YYVerdicts, settled: 0 }),
    ...(yyuses.fallback && { keyword: 0 }),
    result: undefined,
  } as YYParser
}
