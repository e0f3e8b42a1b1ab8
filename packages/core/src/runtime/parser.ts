import { yyread } from './emitted.js'
import { yyuses } from './features.js'
import type { YYInput } from './input.js'
import { YY_FAR, yycheckOrigin, yytextStart, type YYPoint } from './positions.js'
import type { YYVerdicts } from './remember.js'
import type { YYTracer } from './trace.js'
import type { YYOptions, YYValue } from './types.js'

// Why the parse loop stopped: 0 is no reason, and all after the first two are errors. The loop only shifts and reduces;
// `yydrive` deals with everything else.
/** The input is a sentence of the grammar. */
export const YY_ACCEPTED = 1
/** The input has no more tokens yet. */
export const YY_WAITING = 2
/** The table has no single action for the token. */
export const YY_STUCK = 3
/** An action said `YYERROR`. */
export const YY_RAISED = 4
/** An action changed the stack or the token, and the loop should start afresh from them. */
export const YY_REWOUND = 5
/** An action said `YYABORT`, or the parser has given up. */
export const YY_ABORTED = 6
/** The stack has reached `maxDepth`. */
export const YY_EXHAUSTED = 7

/** `YYParser.symbol` when no token has been read ahead. */
export const YY_NO_SYMBOL = -1

/** The state of one parse. One call owns it. */
export interface YYParser extends YYInput {
  /**
   * The stack, whose slots run from 1 to `top`. The top state is `state`; it reaches `states` only when covered.
   * Actions and printers work on slots, so a symbol that is not on the stack is shown to them in `top + 1`, or in
   * `top + 2` while `top + 1` holds where an error starts.
   */
  states: number[]
  values: YYValue[]
  starts: YYPoint[]
  ends: YYPoint[]
  top: number
  state: number
  /** The token read ahead. */
  symbol: number

  /** The stack as it stood when that token was read. */
  markTop: number
  markState: number
  /** The slots of that stack that have been overwritten since, each followed by its old state. */
  log: number[]
  logLength: number

  /** What `yyfits` has found, and how many slots of the stack have stayed as they were since it last looked. */
  answers: YYVerdicts
  settled: number
  /** The token read ahead as it was scanned, before any fallback. */
  keyword: number

  /** How many more tokens must be shifted before a syntax error is reported again. */
  quiet: number
  errorCount: number
  result: YYValue
  tracer?: YYTracer | undefined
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
