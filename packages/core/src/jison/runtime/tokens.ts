import type { YYJisonParser, YYJisonShared, YYJisonTokenSource } from './types.js'

/** The number of the token that follows the last. */
export const YYJISON_END = 1

/** The lexer of one parse, and what the parser remembers of the last token that it took from it. */
export class YYJisonTokens {
  readonly lexer: YYJisonTokenSource
  readonly yy: YYJisonShared
  readonly numbers: Record<string, unknown>
  /** With `%options token-stack`: what is left of an array that the lexer returned, to be read from its end. */
  queue: unknown[] | undefined
  text = ''
  length = 0
  line = 0
  location: YYJisonTokenSource['yylloc']

  constructor(parser: YYJisonParser, input: unknown, tokenStack: boolean) {
    if (!parser.lexer) throw new Error('This grammar has no lexer of its own: set parser.lexer before parsing.')
    if (typeof parser.lexer.setInput !== 'function' || typeof parser.lexer.lex !== 'function') {
      throw new Error('The parser needs a lexer that has the methods setInput and lex.')
    }
    this.lexer = Object.create(parser.lexer)
    this.yy = { ...parser.yy }
    this.numbers = parser.symbols_
    this.queue = tokenStack ? [] : undefined
    this.lexer.setInput(input, this.yy)
    this.yy.lexer = this.lexer
    this.yy.parser = parser
    this.location = this.lexer.yylloc ??= {} as YYJisonTokenSource['yylloc']
  }

  /** The next token's number, or the name that the lexer gave it if the grammar has no such token. */
  read(): unknown {
    let token = this.queue?.pop() || this.lexer.lex() || YYJISON_END
    if (typeof token === 'number') return token
    if (this.queue && Array.isArray(token)) token = (this.queue = token).pop()
    const number = this.numbers[token as string]
    return typeof number === 'number' && number > 0 ? number : token
  }

  remember(): void {
    const { lexer } = this
    this.text = lexer.yytext
    this.length = lexer.yyleng
    this.line = lexer.yylineno
    this.location = lexer.yylloc
  }
}
