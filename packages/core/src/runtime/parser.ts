import type { YYInput, YYPoint } from './input.js'
import type { YYValue } from './types.js'

// Why the parse loop stopped: 0 is no reason, and all after the first two are errors. The loop only
// shifts and reduces; `yydrive` deals with everything else.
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
   * The stack, whose slots run from 1 to `top`. The top state is `state`; it reaches `states` only
   * when covered. Actions and printers work on slots, so a symbol that is not on the stack is shown
   * to them in `top + 1`, or in `top + 2` while `top + 1` holds where an error starts.
   */
  states: number[]
  values: YYValue[]
  starts: YYPoint[]
  ends: YYPoint[]
  top: number
  state: number
  /** Where the top symbol ends, while loop.ts calls an action. */
  topEnd: YYPoint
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
  /** Answers for `yyfits` while a repair is being looked for, and for a syntax tree. */
  guess?: ((symbol: number) => boolean) | undefined
  /** Where the token before the one read ahead ends, which is where a repair inserts. */
  lastEnd: YYPoint

  /** How many more tokens must be shifted before a syntax error is reported again. */
  quiet: number
  errorCount: number
  result: YYValue
  tracer?: YYTracer | undefined
}

/** What trying tokens has shown: by depth, then by state and token. An entry rests on the slots below its depth. */
export type YYVerdicts = (Map<number, boolean> | undefined)[]

// An interface, so that a parser without traces carries none of this file.
/** What a trace is told, if there is one. */
export interface YYTracer {
  line(text: string): void
  enter(): void
  /** The loop is about to go on in a state that it has announced. */
  stay(): void
  stack(): void
  reading(): void
  lookahead(): void
  symbol(title: string, symbol: number, slot: number): void
  reducing(rule: number, length: number): void
}

/** How locations are kept in the stack's `starts` and `ends`. */
export interface YYLocator {
  /** Gives `slot` the location of the last token read. */
  token(parser: YYParser, slot: number): void
  /** Gives `slot` the location that covers the `length` slots from `first`. */
  cover(parser: YYParser, slot: number, first: number, length: number): void
  at(parser: YYParser, slot: number): YYValue
}
