import type { Diagnostics } from '../../diagnostics/diagnostics.js'
import type { SourceFile, Span } from '../../diagnostics/source-file.js'
import type { Code } from '../code/code.js'
import { findTagEnd, readBracedCode, readCode, readPrologue } from '../code/index.js'
import { LARGEST_INTEGER } from '../tree.js'
import { readDirective } from './directives.js'
import { findForeignTagEnd, foreignCode, skipForeignCode } from './foreign-code.js'
import { readLiteral } from './literals.js'
import { describeStray } from './stray-characters.js'
import { matchAt, type Punctuation, type Token } from './token.js'

const BLANK = /[ \t\r\n\f\v]+|\/\/[^\r\n]*|(?<![^\r\n])#line \d+(?: "[^\r\n]*")?(?![^\r\n])/y
const IDENTIFIER = /[\p{ID_Start}_.][\p{ID_Continue}.-]*/uy
const NUMBER_LIKE = /\d[\w.-]*/y
const DIRECTIVE = /%[A-Za-z_][\w-]*/y
const PUNCTUATION = /%%|[:;|=,()?*+]/y
const LEX_END = /(?<=[\r\n])[ \t]*\/lex(?![\w-])/g

const GOALS = { code: undefined, prologue: undefined, predicate: 'expression', tag: 'type' } as const

/**
 * Splits a grammar file into tokens. A piece of code is one token, and is read as TypeScript unless
 * the file is `foreign`.
 */
export class Lexer {
  readonly #file: SourceFile
  readonly #foreign: boolean
  readonly #diagnostics: Diagnostics
  #offset: number

  constructor(file: SourceFile, foreign: boolean, diagnostics: Diagnostics) {
    this.#file = file
    this.#foreign = foreign
    this.#diagnostics = diagnostics
    this.#offset = file.text.startsWith('\uFEFF') ? 1 : 0
  }

  next(): Token {
    const token = this.#skipBlanks() ?? this.#read(this.#offset)
    this.#offset = token.span.end
    return token
  }

  #match(pattern: RegExp, offset = this.#offset): string | undefined {
    return matchAt(pattern, this.#file.text, offset)
  }

  #span(length: number): Span {
    return this.#file.span(this.#offset, this.#offset + length)
  }

  #invalid(span: Span, message: string): Token {
    this.#diagnostics.error(span, message)
    return { kind: 'invalid', span }
  }

  /** Something that is never closed takes the rest of the file with it. */
  #unclosed(opener?: string, closer?: string): Token {
    if (opener) {
      this.#diagnostics.error(this.#span(opener.length), `this ${opener} has no closing ${closer}`)
    }
    return { kind: 'invalid', span: this.#file.span(this.#offset, this.#file.text.length) }
  }

  #skipBlanks(): Token | undefined {
    const { text } = this.#file
    for (;;) {
      const blank = this.#match(BLANK)
      if (blank) {
        this.#offset += blank.length
      } else if (text.startsWith('/*', this.#offset)) {
        const end = text.indexOf('*/', this.#offset + 2)
        if (end < 0) return this.#unclosed('/*', '*/')
        this.#offset = end + 2
      } else {
        return undefined
      }
    }
  }

  #read(start: number): Token {
    const { text } = this.#file
    if (start >= text.length) return { kind: 'end', span: this.#span(0) }
    if (text.startsWith('_("', start)) return this.#translatable(start)
    const name = this.#match(IDENTIFIER)
    if (name) return { kind: 'identifier', value: name, span: this.#span(name.length) }

    const first = text[start]
    if (first === '{') return this.#braced('code', start)
    if (first === '<') return this.#tag(start)
    if (first === '[') return this.#label(start)
    if (first === '"' || first === "'") return readLiteral(this.#file, start, this.#diagnostics)
    if (text.startsWith('%{', start)) return this.#prologue(start)

    const punctuation = this.#match(PUNCTUATION) as Punctuation | undefined
    if (punctuation) return { kind: punctuation, span: this.#span(punctuation.length) }
    const number = this.#match(NUMBER_LIKE)
    if (number) return this.#integer(number)
    const predicate = this.#match(/%\?\s*\{/y)
    if (predicate) return this.#braced('predicate', start + predicate.length - 1)
    const directive = this.#match(DIRECTIVE)
    if (!directive) return this.#stray(start)
    const token = readDirective(this.#file, start, directive, this.#diagnostics)
    return directive === '%lex' ? this.#lexBlock(token.span.end) : token
  }

  /** A run of one invalid character is one error. */
  #stray(start: number): Token {
    const { text } = this.#file
    const stray = String.fromCodePoint(text.codePointAt(start)!)
    let length = stray.length
    while (text.startsWith(stray, start + length)) length += stray.length
    return this.#invalid(this.#span(length), describeStray(stray))
  }

  #codeToken(kind: 'code' | 'predicate' | 'prologue' | 'tag', code: Code | undefined): Token {
    if (!code) return this.#unclosed()
    const goal = GOALS[kind]
    return {
      kind,
      code: goal ? { ...code, goal } : code,
      span: this.#file.span(this.#offset, code.span.end + (kind === 'prologue' ? 2 : 1)),
    }
  }

  #braced(kind: 'code' | 'predicate', open: number): Token {
    const code = this.#foreign
      ? skipForeignCode(this.#file, open + 1, '}', this.#diagnostics)
      : readBracedCode(this.#file, open, this.#diagnostics)
    return this.#codeToken(kind, code)
  }

  #prologue(start: number): Token {
    const code = this.#foreign
      ? skipForeignCode(this.#file, start + 2, '%}', this.#diagnostics)
      : readPrologue(this.#file, start + 2, this.#diagnostics)
    return this.#codeToken('prologue', code)
  }

  #tag(open: number): Token {
    const { text, isDraft } = this.#file
    const end = this.#foreign ? findForeignTagEnd(text, open) : findTagEnd(text, open)
    if (end < 0 && isDraft) return this.#invalid(this.#span(1), 'this < has no closing >')
    if (end < 0) return this.#unclosed('<', '>')
    const span = this.#file.span(open + 1, end)
    return this.#codeToken('tag', this.#foreign ? foreignCode(span) : readCode(span))
  }

  #label(open: number): Token {
    this.#offset++
    const unclosed = this.#skipBlanks()
    const value = this.#match(IDENTIFIER) ?? ''
    this.#offset += value.length
    const failure = unclosed ?? this.#skipBlanks()
    if (failure) return failure
    if (value && this.#match(/]/y)) {
      return { kind: 'label', value, span: this.#file.span(open, this.#offset + 1) }
    }
    const stray = this.#match(/[^\0-\x7f]/uy)
    const message = stray ? describeStray(stray) : 'expected one name between [ and ]'
    return this.#invalid(this.#span(this.#match(/[^\]\r\n]*]?/y)!.length), message)
  }

  #translatable(start: number): Token {
    const literal = readLiteral(this.#file, start + 2, this.#diagnostics)
    if (literal.kind !== 'string') return literal
    const span = this.#file.span(start, literal.span.end + 1)
    if (this.#file.text[literal.span.end] === ')') return { ...literal, kind: 'translatable', span }
    return this.#invalid(this.#file.span(start, literal.span.end), 'this _(" has no closing ")')
  }

  #integer(written: string): Token {
    const span = this.#span(written.length)
    if (!/^(?:\d+|0x[\da-f]+)$/i.test(written)) {
      return this.#invalid(span, 'a name cannot start with a digit')
    }
    const value = Number(written)
    if (value > LARGEST_INTEGER) return this.#invalid(span, `the number ${written} is too large`)
    if (/x/i.test(written)) {
      this.#diagnostics.warn('yacc', span, 'hexadecimal numbers are not in POSIX Yacc')
    }
    return { kind: 'integer', value, span }
  }

  #lexBlock(start: number): Token {
    LEX_END.lastIndex = start
    const end = LEX_END.exec(this.#file.text)
    if (!end) return this.#unclosed('%lex', '/lex at the start of a line')
    const span = this.#file.span(this.#offset, end.index + end[0].length)
    return { kind: 'lex', body: this.#file.span(start, end.index), span }
  }
}
