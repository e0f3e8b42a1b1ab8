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

/**
 * Arrays of numbers that earlier parses have done with. Empty rules deepen the stack and need the
 * log, and growing new arrays for those is a fifth of the work on a short text.
 */
const yyspareStacks: number[][] = []

/** Gives the stack of a parse that is over to the next, unless it has grown large. */
export function yyreleaseStack({ states, log }: YYParser): void {
  if (states.length < 1000) yyspareStacks.push(log, states)
}

const yynoOptions: YYOptions = {}

export function yycreateParser(options = yynoOptions, params?: YYValue): YYParser {
  // Members that came later, in whatever order a text needs them, would give V8 too many shapes to
  // tell apart quickly. Arrays, too, are quickest if they neither grow nor change their kind.
  const parser: Partial<YYParser> & { [member: string]: unknown } = {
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
    lines: undefined as YYValue,
    ...(yyuses.lineCounting && { nextBreak: YY_FAR }),
    ...(yyuses.scannerState && {
      scanner: undefined,
      actions: undefined,
      conditions: undefined,
      endedIn: undefined,
      explored: 0,
      visits: undefined,
      choice: undefined,
      standstill: undefined,
      trails: undefined,
    }),
    ...(yyuses.files && { file: undefined, includedFiles: undefined }),
    ...(yyuses.lexeme && { lexeme: undefined }),
    ...(!yyuses.scanner && { tokens: undefined, tokenIndex: 0, iterator: undefined }),
    ...((!yyuses.scanner || yyuses.streams || yyuses.customMatchLocations) && {
      token: undefined,
      location: undefined,
    }),
    value: undefined,
    start: 0,
    end: 0,
    symbol: YY_NO_SYMBOL,
    state: 0,
    top: 0,
    maxDepth: options.maxDepth ?? 1e6,
    states: yyuses.emptyRules ? (yyspareStacks.pop() ?? []) : [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0],
    values: [undefined, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0] as YYValue[],
    ...(yyuses.locations && {
      starts: [0, undefined, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0] as YYPoint[],
      ends: [0, undefined, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0] as YYPoint[],
    }),
    ...(yyuses.locations && yyuses.ownLoop && !yyuses.ruleCases && { topEnd: 0 as YYPoint }),
    markTop: 0,
    markState: 0,
    ...(yyuses.emptyRules && { log: yyspareStacks.pop() ?? [], logLength: 0 }),
    ...((yyuses.recovery || yyuses.macros) && { quiet: 0, errorCount: 0 }),
    ...(yyuses.recovery && { stall: undefined, verdicts: undefined }),
    ...(yyuses.asks && { answers: [] as YYVerdicts, settled: 0 }),
    ...(yyuses.fallback && { keyword: 0 }),
    ...(yyuses.repair && { lastEnd: 0 as YYPoint, mender: undefined }),
    ...((yyuses.repair || yyuses.syntaxTree) && {
      variables: undefined,
      guess: undefined,
      hasGivenUp: false,
      file: undefined,
    }),
    ...(yyuses.syntaxTree && { reach: 0, skips: undefined, places: undefined, isUnfinished: false }),
    result: undefined,
    firstError: undefined as YYValue,
  }
  return parser as YYParser
}
