// Loose types for any grammar. A `calc.d.y.ts` beside `calc.y` is exact, and takes precedence.

declare module '*.y' {
  export interface Position {
    offset: number
    line: number
    column: number
    filename?: string
  }

  export interface Location {
    start: Position
    end: Position
  }

  export interface InputToken {
    type?: number | string | undefined
    value?: unknown
    text?: string | undefined
    location?: Location | undefined
  }

  export interface ScannedToken {
    type: number
    name: string
    text: string
    value: any
    location: Location
  }

  export interface ExpectedToken {
    type: number
    name: string
    literal?: string
  }

  export type ParseResult<Value> =
    | { ok: true; value: Value; errors: ParseError[] }
    | { ok: false; errors: [ParseError, ...ParseError[]] }

  /** What follows the input are the grammar's parameters, then the options. */
  export function parse(input: string | Iterable<InputToken>, ...rest: any[]): any

  export function tryParse(input: string | Iterable<InputToken>, ...rest: any[]): ParseResult<any>

  export function tokenize(text: string, ...parameters: any[]): Iterable<ScannedToken>

  export function expectedAfter(input: string | Iterable<InputToken>, ...parameters: any[]): ExpectedToken[]

  export interface SyntaxTree {
    readonly root: SyntaxNode
    readonly errors: readonly ParseError[]
    edit(from: number, to: number, insert: string): SyntaxTree
    nodeAt(offset: number): SyntaxNode
    tokens(from?: number, to?: number): Iterable<SyntaxNode>
    expectedAt(offset: number): ExpectedToken[]
  }

  export interface SyntaxNode {
    readonly kind: 'rule' | 'token' | 'comment' | 'missing' | 'skipped'
    readonly symbol: string
    readonly literal: string | undefined
    readonly from: number
    readonly to: number
    readonly text: string
    readonly location: Location
    readonly parent: SyntaxNode | undefined
    readonly children: readonly SyntaxNode[]
    childrenIn(from: number, to: number): SyntaxNode[]
  }

  /** Only with `%define api.syntax-tree`. */
  export function parseTree(text: string, ...rest: any[]): SyntaxTree

  export const Token: Readonly<Record<string, number>>

  export class ParseError extends SyntaxError {
    private constructor()
    readonly reason: string
    readonly location: Location | undefined
    readonly token: string | undefined
    readonly text: string | undefined
    readonly expected: string[]
    readonly frame: string | undefined
    readonly repair?: { location: Location; insert: ExpectedToken[] }[]
  }

  const parser: {
    parse: typeof parse
    tryParse: typeof tryParse
    /** Only with `%define api.syntax-tree`. */
    parseTree: typeof parseTree
    /** Only with `%define api.push-pull`. */
    createPushParser(...rest: any[]): { push(token: InputToken): void; write(text: string): void; end(): any }
    /** Only with `%define api.push-pull`. */
    parseStream(stream: AsyncIterable<string | Uint8Array>, ...rest: any[]): Promise<any>
  }
  export default parser
}

declare module '*.yy' {
  export * from '*.y'
  export { default } from '*.y'
}

declare module '*.jison' {
  export interface JisonParser {
    parse(input: string, ...parameters: any[]): any
    parseError(message: string, hash: any): any
    yy: any
    lexer: any
    symbols_: Record<string, number>
    terminals_: Record<number, string>
    Parser: new () => JisonParser
    parser: JisonParser
  }

  export const parser: JisonParser
  export default parser
}
