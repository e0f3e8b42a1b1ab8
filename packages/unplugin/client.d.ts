// Loose types for any grammar. A `calc.d.y.ts` beside `calc.y` is exact, and takes precedence.

declare module '*.y' {
  interface Position {
    offset: number
    line: number
    column: number
  }

  interface Location {
    start: Position
    end: Position
  }

  interface InputToken {
    type?: number | string | undefined
    value?: unknown
    text?: string | undefined
    location?: Location | undefined
  }

  /** What follows the input are the grammar's parameters, then the options. */
  export function parse(input: string | Iterable<InputToken>, ...rest: any[]): any

  export function tryParse(
    input: string | Iterable<InputToken>,
    ...rest: any[]
  ): { ok: true; value: any; errors: ParseError[] } | { ok: false; errors: [ParseError, ...ParseError[]] }

  export function tokenize(
    text: string,
    ...parameters: any[]
  ): Iterable<{ type: number; name: string; text: string; value: any; location: Location }>

  export function expectedAfter(
    input: string | Iterable<InputToken>,
    ...parameters: any[]
  ): { type: number; name: string; literal?: string }[]

  export const Token: Readonly<Record<string, number>>

  export class ParseError extends SyntaxError {
    private constructor()
    readonly reason: string
    readonly location: Location | undefined
    readonly token: string | undefined
    readonly text: string | undefined
    readonly expected: string[]
    readonly frame: string | undefined
  }

  const parser: {
    parse: typeof parse
    tryParse: typeof tryParse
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
  interface Parser {
    parse(input: string, ...parameters: any[]): any
    parseError(message: string, hash: any): any
    yy: any
    lexer: any
    symbols_: Record<string, number>
    terminals_: Record<number, string>
    Parser: new () => Parser
    parser: Parser
  }

  export const parser: Parser
  export default parser
}
