// A simple scanner keeps its match in local variables. One whose code can change the match keeps it here.
import { yyuses } from '../features.js'
import type { YYInput, YYPoint } from '../input.js'
import { yyposition } from '../positions.js'
import type { YYValue, YYPosition } from '../types.js'
import { yycurrentFile, yymarkAt, yyincludedPosition, yyrenumber } from './files.js'
import { yystep } from './state.js'

/** The current match, and the text that it came from. */
export class YYLexeme {
  readonly input: YYInput
  /** The text being scanned, which `input.cursor` indexes, and its offset in the whole input. */
  source: string
  shift = 0
  /** `yytext`, and its offset in the whole input. */
  text = ''
  from = 0
  /** `yymore` was called. */
  continues = false
  atLineStart = true
  /** `yylval` was assigned. */
  hasValue = false

  constructor(input: YYInput) {
    this.input = input
    this.source = input.text
  }

  get value(): YYValue {
    return this.hasValue ? this.input.value : this.text
  }

  set value(value: YYValue) {
    this.hasValue = true
    this.input.value = value
  }

  pointAt(offset: number): YYPoint {
    return offset
  }

  /** Moves past a match that has no action. */
  skip(start: number, end: number): void {
    if (end > start) this.atLineStart = this.source.charCodeAt(end - 1) === 10
    this.continues = false
    this.input.cursor = end
  }

  /** Moves past a match, and makes it the current one. */
  take(start: number, end: number): void {
    const matched = this.source.slice(start, end)
    this.text = this.continues ? this.text + matched : matched
    if (!this.continues) this.from = this.shift + start
    this.hasValue = false
    this.skip(start, end)
    this.input.start = yyuses.files ? yypositionInFile(this, this.from) : this.pointAt(this.from)
    this.input.end = yyuses.files ? yypositionInFile(this, this.shift + end) : this.pointAt(this.shift + end)
  }

  /** Moves the end of the current match. */
  endAt(offset: number): void {
    const { input } = this
    input.end = yyuses.files ? yypositionInFile(this, offset) : this.pointAt(offset)
    if (yyuses.locationMembers && input.location) {
      input.location = { ...input.location, end: yyposition(input, input.end) }
    }
  }

  /** Hands the parser a token. */
  give(symbol: number): number {
    this.input.value = this.value
    this.input.spelling = this.text
    if (yyuses.tree) this.input.hasValue = this.hasValue
    return symbol
  }
}

export function yykeep(lexeme: YYLexeme, length: number): void {
  lexeme.text = lexeme.text.slice(0, length)
  lexeme.input.cursor = lexeme.from + lexeme.text.length
  lexeme.endAt(lexeme.input.cursor)
}

export function yykeepGoing(lexeme: YYLexeme): void {
  lexeme.continues = true
}

/** `input()`: the next character, or an empty string at the end. It joins the token's location, but not its text. */
export function yyreadCharacter(lexeme: YYLexeme): string {
  const { input, source } = lexeme
  const character = source.slice(input.cursor, yystep(source, input.cursor, 1))
  if (character) lexeme.atLineStart = character === '\n'
  input.cursor += character.length
  lexeme.endAt(Math.max(lexeme.shift + input.cursor, lexeme.from))
  return character
}

export function yyisAtLineStart(lexeme: YYLexeme): boolean {
  return lexeme.atLineStart
}

export function yysetAtLineStart(lexeme: YYLexeme, atLineStart: boolean | number): void {
  lexeme.atLineStart = !!atLineStart
}

/** What it takes to come back to where the scanner is now. */
export function yysaveLexeme(lexeme: YYLexeme & { pieces?: string[] }): object {
  const { source, shift, text, from, continues, atLineStart, pieces } = lexeme
  return { source, shift, text, from, continues, atLineStart, pieces: pieces?.slice() }
}

export function yyrestoreLexeme(lexeme: YYLexeme, saved: object | undefined, cursor: number): void {
  Object.assign(lexeme, saved)
  lexeme.input.cursor = cursor
}

/** The position of an offset in the text that is being scanned. */
export function yypositionInFile(lexeme: YYLexeme, offset: number): YYPosition {
  const file = yycurrentFile(lexeme.input)
  if (yyuses.includes && file.included) return yyincludedPosition(file, Math.max(offset, 0))
  return yyrenumber(yyposition(lexeme.input, lexeme.pointAt(offset)), yymarkAt(file, offset))
}
