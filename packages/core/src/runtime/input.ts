import type { YYInputToken, YYOptions, YYPosition, YYSyntaxError, YYValue } from './types.js'

/** A place in the input. It stays a bare offset until something asks for its line and column. */
export type YYPoint = number | YYPosition

/** What `read` returns in place of a symbol when it has to wait for more input. */
export const YY_STARVED = -1

/** A scanner does not set the value of a token that the parser never reads. `tokenize` can tell by this one. */
export const yyunset = {}

/** The half of a `YYParser` that is its source of tokens, and all that a scanner sees. */
export interface YYInput {
  /**
   * Returns the next token's symbol number, 0 at the end (again and again), or `YY_STARVED`; text
   * that nothing matches is one invalid token per character. Leaves the token in `value`, `start`
   * and `end`.
   */
  read: (input: YYInput) => number
  value: YYValue
  start: YYPoint
  end: YYPoint
  /** The token's own location, where locations are of the user's type and the token came with one. */
  location?: YYValue
  /** The token, where it came as an object. */
  token?: YYInputToken | undefined
  /** What such tokens come from, to be closed when the parse is over. */
  iterator?: Iterator<YYInputToken> | undefined
  /** Or the array that they come from, and the index of the next. */
  tokens?: readonly YYInputToken[] | undefined
  tokenIndex: number

  /** The source, for positions and messages. Empty when tokens were given. A stream keeps only its latest part. */
  text: string
  /** The position of its first character. Bare offsets count from there, and positions from before it. */
  origin: YYPosition
  /** The offset of `text` in a stream. Its earlier lines are gone, and `origin` has moved past them. */
  base: number
  /** Where each line starts, once a position was asked for, and the number and extent of the line last asked for. */
  lines?: number[]
  line: number
  lineStart: number
  lineEnd: number
  /** While a scanner counts lines: where its last search for a `\n` found one. `YY_FAR` if there is nothing to count. */
  nextBreak: number

  /** For a built-in scanner: where it goes on, its start condition, and whatever else it needs. */
  cursor: number
  condition: number
  scanner?: YYValue
  /** The scanner has reported that it cannot go on. */
  hasGivenUp?: boolean
  /** The match of a scanner whose code can change it. Its text may differ from what lies between `start` and `end`. */
  lexeme?: { readonly text: string; readonly value: YYValue } | undefined
  /** For a tree: whether the scanner's action set the token's value. */
  hasValue?: boolean
  /** More text may follow what was given, so its end runs no `<<EOF>>` action. */
  isUnfinished?: boolean

  /** For a syntax tree: how far the scanner had looked whenever it went back. */
  reach: number

  /** The grammar's parameters, by name. */
  params: YYValue
  options: YYOptions
  maxDepth: number
  firstError?: YYSyntaxError
}

/** Feeds a scanner that reads text in pieces. */
export interface YYStream {
  write(text: string): void
  close(): void
}
