import type { Diagnostics } from '../../diagnostics/diagnostics.js'
import { textOf, type SourceFile, type Span } from '../../diagnostics/source-file.js'
import { DEFAULT_LIMITS } from '../settings.js'
import type { SymbolName } from '../tree.js'
import { Lexer } from './lexer.js'
import type { Token, TokenOf } from './token.js'

/** Unwinds to `TokenStream.attempt` after a syntax error has been reported. */
const ABANDONED = new Error('syntax error in the grammar file')

/**
 * Real grammars have two or three words for each state of their parser. One with far more words
 * than its limit on states allows is refused as it is read, before its rules have taken gigabytes.
 */
const WORDS_PER_STATE = 5

const LONGEST_QUOTATION = 60

const DESCRIPTIONS: Partial<Record<Token['kind'], string>> = {
  end: 'end of file',
  code: '{…}',
  predicate: '%?{…}',
  prologue: '%{…%}',
  lex: '%lex',
  tag: '<…>',
}

/** Lookahead and error recovery over the lexer, for the readers of declarations and rules. */
export class TokenStream {
  readonly diagnostics: Diagnostics
  /** The span of the last token taken. */
  last: Span
  /** Whether any part of the file had to be skipped. */
  damaged = false
  /** Commas separate the operands of a call. Anywhere else Bison takes them for blanks. */
  commasMatter = false
  readonly #lexer: Lexer
  readonly #ahead: Token[] = []
  readonly #mostWords: number
  #words = 0
  #afterInvalid = false

  constructor(file: SourceFile, foreign: boolean, diagnostics: Diagnostics, lrStates = DEFAULT_LIMITS.lrStates) {
    this.#mostWords = WORDS_PER_STATE * Math.max(lrStates, DEFAULT_LIMITS.lrStates)
    this.diagnostics = diagnostics
    this.last = file.span(0)
    this.#lexer = new Lexer(file, foreign, diagnostics)
  }

  peek(distance = 0): Token {
    while (this.#ahead.length <= distance) {
      const token = this.#next()
      if (token.kind !== ',' || this.commasMatter) this.#ahead.push(token)
      else this.diagnostics.warn('other', token.span, 'this comma is ignored')
    }
    return this.#ahead[distance]
  }

  #next(): Token {
    if (this.#words > this.#mostWords) {
      const { file } = this.last
      return { kind: 'end', span: file.span(file.text.length) }
    }
    const token = this.#lexer.next()
    if (token.kind === 'end') return token
    this.#words++
    if (this.#words <= this.#mostWords) return token
    const message = `the grammar has more than ${this.#mostWords} words; %define limit.lr-states raises the limit`
    this.diagnostics.error(token.span, message)
    this.damaged = true
    return { kind: 'invalid', span: token.span }
  }

  take(): Token {
    const token = this.peek()
    this.#ahead.shift()
    this.last = token.span
    this.#afterInvalid = token.kind === 'invalid'
    return token
  }

  at(kind: Token['kind']): boolean {
    return this.peek().kind === kind
  }

  atAny(...kinds: Token['kind'][]): boolean {
    return kinds.includes(this.peek().kind)
  }

  /** Whether the next token is of this kind and follows the last with nothing between. */
  touches(kind: Token['kind']): boolean {
    return this.at(kind) && this.peek().span.start === this.last.end
  }

  /** A rule need not end with `;`, so only the colon after a name shows that the next has begun. */
  atRule(): boolean {
    if (!this.at('identifier')) return false
    const hasLabel = this.peek(1).kind === 'label'
    return this.peek(hasLabel ? 2 : 1).kind === ':'
  }

  accept<Kind extends Token['kind']>(kind: Kind): TokenOf<Kind> | undefined {
    return this.at(kind) ? (this.take() as TokenOf<Kind>) : undefined
  }

  expect<Kind extends Token['kind']>(kind: Kind, expected: string): TokenOf<Kind> {
    return this.accept(kind) ?? this.unexpected(expected)
  }

  acceptSymbol(): SymbolName | undefined {
    const token = this.peek()
    const { kind, span } = token
    if (kind !== 'identifier' && kind !== 'character' && kind !== 'string') return undefined
    if (this.atRule()) return undefined
    this.take()
    const name = 'spelling' in token ? token.spelling : token.value
    return { kind, name, value: token.value, span }
  }

  expectSymbol(): SymbolName {
    return this.acceptSymbol() ?? this.unexpected('a symbol')
  }

  unexpected(expected: string): never {
    const { kind, span } = this.peek()
    const explained = kind === 'invalid' || (kind === 'end' && this.#afterInvalid)
    if (explained) throw ABANDONED
    const found = this.atRule()
      ? `the rule for ${textOf(span)}`
      : (DESCRIPTIONS[kind] ?? textOf(span).slice(0, LONGEST_QUOTATION))
    return this.abandon(span, `expected ${expected}, found ${found}`)
  }

  abandon(span: Span, message: string): never {
    this.diagnostics.error(span, message)
    throw ABANDONED
  }

  /**
   * Runs `read` until it returns false. In a draft, a syntax error loses only what that one run has
   * read, or else one token.
   */
  repeat(read: () => boolean): void {
    let goesOn = true
    const readOne = (): void => {
      goesOn = read()
    }
    while (goesOn) {
      if (this.last.file.isDraft) this.attempt(readOne, () => true)
      else readOne()
    }
  }

  /**
   * Runs `read`. After a syntax error in it, skips to where `canResume` holds, so that later errors
   * are found too.
   */
  attempt(read: () => void, canResume: () => boolean): void {
    const first = this.peek()
    try {
      read()
    } catch (error) {
      if (error !== ABANDONED) throw error
      this.damaged = true
      this.commasMatter = false
      // Skip at least one token, or the caller would meet the same error for ever.
      if (this.peek() === first && !this.atAny('end', '%%')) this.take()
      while (!this.atAny('end', '%%') && !canResume()) this.take()
    }
  }
}
