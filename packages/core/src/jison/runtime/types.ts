import type { YYValue } from '../../runtime/types.js'
import type { YYJisonTables } from './tables.js'

/** Lines count from 1, and columns from 0. */
export interface YYJisonLocation {
  first_line: number
  last_line: number
  first_column: number
  last_column: number
  range?: [number, number]
}

/** The second argument of `parseError`. A lexical error has only the first three fields. */
export interface YYJisonHash {
  text: string
  token: unknown
  line: number
  loc?: YYJisonLocation
  expected?: string[]
  recoverable?: boolean
  /** Not Jison's, and not enumerable: where the offending text starts. `loc` is the token before it. */
  readonly at?: YYJisonPlace
}

/** Both count from 1. */
export interface YYJisonPlace {
  line: number
  column: number
}

export type YYJisonErrorHandler = (message: string, hash: YYJisonHash) => unknown

/** The `yy` that the lexer and the actions share. */
export interface YYJisonShared {
  parser?: { parseError: YYJisonErrorHandler }
  parseError?: YYJisonErrorHandler
  [name: string]: unknown
}

/** What the parser asks of a lexer, which may be the user's own. Only the first two are required of it. */
export interface YYJisonTokenSource {
  setInput(input: unknown, yy: YYJisonShared): unknown
  lex(): unknown
  showPosition?(): string
  options?: { ranges?: boolean }
  yytext: string
  match: string
  yyleng: number
  yylineno: number
  yylloc: YYJisonLocation
}

/** An action's `this`. */
export interface YYJisonResult {
  $?: unknown
  _$?: YYJisonLocation
}

export type YYJisonAction = (
  this: YYJisonResult,
  yytext: string,
  yyleng: number,
  yylineno: number,
  yy: YYJisonShared,
  rule: number,
  values: unknown[],
  locations: YYJisonLocation[],
  ...parameters: unknown[]
) => unknown

export interface YYJisonParser {
  yy: YYJisonShared
  lexer?: YYJisonTokenSource
  symbols_: Record<string, number>
  terminals_: Record<number, string>
  /** By rule: the number of its left-hand side, and its length. */
  productions_: unknown[]
  performAction: YYJisonAction
  Parser: unknown
  trace(message: string): void
  parseError: YYJisonErrorHandler
  parse(input: unknown, ...parameters: unknown[]): unknown
}

/** All that is generated for a grammar, but its lexer. */
export interface YYJisonGrammar {
  readonly symbols: YYJisonParser['symbols_']
  readonly terminals: YYJisonParser['terminals_']
  readonly productions: YYJisonParser['productions_']
  readonly performAction: YYJisonAction
  readonly tables: YYJisonTables
  /** Fills in large tables, the first time that it is called. */
  unpack?(): void
  /** Some action looks at a location. */
  readonly locations: boolean
  /** Some rule has `error` in it. */
  readonly recovers: boolean
  /** Takes the place of the usual recovery from a syntax error. */
  recover?(parse: YYJisonFailedParse): never
  /** `%options token-stack`. */
  readonly tokenStack: boolean
}

/** What such a recovery needs of the parse. */
export interface YYJisonFailedParse {
  readonly states: readonly number[]
  readonly tokens: { read(): unknown }
  lookahead: unknown
  report(isRecoverable: boolean): string
  placed(error: Error): unknown
}

/** A parser as its importers see it. The grammar has no types, so what comes from it is not checked. */
export interface YYJisonExported extends Pick<YYJisonParser, 'symbols_' | 'terminals_' | 'parseError' | 'trace'> {
  yy: YYValue
  lexer: YYValue
  parser: YYJisonExported
  Parser: new () => YYJisonExported
  parse(input: unknown, ...parameters: unknown[]): YYValue
}
