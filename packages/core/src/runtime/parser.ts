import { yyfirstState, yyread } from './emitted.js'
import { yyuses } from './features.js'
import type { YYInput } from './input.js'
import type { YYLocator } from './locators.js'
import { YY_FAR, type YYPoint } from './positions.js'
import type { YYVerdicts } from './remember.js'
import type { YYTracer } from './trace.js'
import type { YYOptions, YYSyntaxError, YYValue } from './types.js'

// Why the parse loop stopped: 0 is no reason, and all after the first two are errors. The loop only shifts and reduces;
// `yydrive` deals with everything else.
export const YY_ACCEPTED = 1
/** The input has no more tokens yet. */
export const YY_WAITING = 2
/** The table has no single action for the token. */
export const YY_STUCK = 3
/** An action said `YYERROR`. */
export const YY_RAISED = 4
/** An action changed the stack or the token, and the loop should start afresh from them. */
export const YY_REWOUND = 5
export const YY_ABORTED = 6
/** The stack has reached `maxDepth`. */
export const YY_EXHAUSTED = 7

/** `YYParser.symbol` when no token has been read ahead. */
export const YY_NO_SYMBOL = -1

/** What a grammar has only if it uses some feature. */
export interface YYGrammar {
  /** The tokens whose alias was written `_("…")`. */
  translatable?: readonly number[]
  /** `parse.error simple`. */
  terse?: boolean
  /** Calls the grammar's own `yyerror`. */
  handler?: (input: YYInput, error: YYSyntaxError) => void
  /** Makes an input read its `text`. */
  openText?: (input: YYInput) => void
  setUp?: (parser: YYParser) => void
  /** Replaces `yyreport` for syntax errors. */
  report?: (input: YYInput, error: YYSyntaxError) => void
  /** Whether the parse can go on after the loop stopped with `status`. */
  recover?: (parser: YYParser, status: number) => boolean
  /** `%glr-parser`, whose recovery drops tokens without popping states again. */
  skipsInPlace?: boolean
  /** Where the top state shifts `error` to, if it is not simply what the table says. */
  errorShift?: (parser: YYParser) => number
  locator?: YYLocator
  /** Is told of each token that has been put on top of the stack. */
  shifted?: (parser: YYParser, symbol: number) => void
  /** Is told of each symbol that leaves the stack other than by a reduction: the lookahead, or else the top one. */
  discard?: (parser: YYParser, why: string, lookahead?: number) => void
  cleanUp?: (parser: YYParser, status: number) => void
}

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
  maxDepth: number
  state: number
  /** The token read ahead. */
  symbol: number

  /**
   * The stack as it stood when that token was read, which says exactly what could have come instead. Since then, only
   * empty reductions have overwritten states; `log` has the slot and the old state for each.
   */
  markTop: number
  markState: number
  log: number[]

  /** How many more tokens must be shifted before a syntax error is reported again. */
  quiet: number
  errorCount: number
  /** How often recovery has met the same token at the same depth. */
  stall?: { token: number; top: number; count: number }
  /** How many more reductions a grammar that can go round in circles may make before it reads on. */
  fuel?: { token: number; left: number }
  /** Under GLR: how many of the symbols whose deferred actions are running have several readings. */
  openMerges?: number
  verdicts?: YYVerdicts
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
    state: yyfirstState,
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
    log: [] as number[],
    ...((yyuses.recovery || yyuses.macros) && { quiet: 0, errorCount: 0 }),
    result: undefined,
  } as YYParser
}
