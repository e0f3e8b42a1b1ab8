import type { YYInput } from './input.js'
import type { YYLocator } from './locators.js'
import type { YYPoint } from './positions.js'
import type { YYVerdicts } from './remember.js'
import type { YYTables } from './tables.js'
import type { YYTracer } from './trace.js'
import type { YYSyntaxError, YYValue } from './types.js'
import type { YYVocabulary } from './vocabulary.js'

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

/** All that the runtime knows of a grammar. A feature's members are there only if the grammar uses it. */
export interface YYGrammar extends YYVocabulary, YYTables {
  /** How many symbols are tokens. */
  tokenCount: number
  /** The parse loop: goes on from where the parser stands, and returns why it stopped. */
  run: (parser: YYParser) => number
  /** Makes an input read its `text`. */
  openText?: (input: YYInput) => void
  setUp?: (parser: YYParser) => void
  /** Replaces `yyexpectedSymbols`. */
  expected?: (parser: YYParser) => number[]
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

/** The state of one parse. */
export interface YYParser {
  grammar: YYGrammar
  input: YYInput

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

export function yycreateParser(grammar: YYGrammar, input: YYInput): YYParser {
  const parser: YYParser = {
    grammar,
    input,
    states: [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0],
    values: [undefined, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0],
    starts: [0],
    ends: [0],
    top: 0,
    state: grammar.start,
    symbol: YY_NO_SYMBOL,
    markTop: 0,
    markState: 0,
    log: [],
    quiet: 0,
    errorCount: 0,
    result: undefined,
  }
  grammar.setUp?.(parser)
  return parser
}

export function yymaxDepth(input: YYInput): number {
  return input.options.maxDepth ?? 1e6
}

/** Grows the stack, since V8 stores faster within an array's length. Returns the `top` at which to ask again. */
export function yymakeRoom({ states, values, input }: YYParser, top: number): number {
  while (states.length < 2 * top + 4) {
    values[states.length] ??= undefined
    states.push(0)
  }
  return Math.min(states.length - 3, yymaxDepth(input))
}
