// A simple scanner keeps its match as two offsets. One whose code can change the match keeps it
// here.
import { yyuses } from '../features.js'
import type { YYInput, YYPoint } from '../input.js'
import { yyposition } from '../positions.js'
import type { YYValue, YYPosition } from '../types.js'
import { yycurrentFile, yymarkAt, yyincludedPosition, yyrenumber } from './files.js'
import { yytoNumber } from './number.js'
import { yystep } from './state.js'

/** The current match, and the text that it came from. */
export class YYLexeme {
  readonly input: YYInput
  /** The text being scanned, which `input.cursor` indexes, and its offset in the whole input. */
  source: string
  shift = 0
  /** Where `yytext` starts in the whole input. It is cut out when first asked for; until then it ends at `to`. */
  from = 0
  to = 0
  cut: string | undefined = ''
  /** `yymore` was called. */
  continues = false
  atLineStart = true
  /** `yylval` was assigned. */
  hasValue = false
  /** The parser may read the token's value. */
  needsValue = false

  constructor(input: YYInput) {
    this.input = input
    this.source = input.text
  }

  get text(): string {
    return (this.cut ??= this.source.slice(this.from - this.shift, this.to - this.shift))
  }

  set text(text: string) {
    this.cut = text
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
  skip(end: number): void {
    if (yyuses.lineStarts && end > this.input.cursor) this.atLineStart = this.source.charCodeAt(end - 1) === 10
    if (yyuses.more) this.continues = false
    this.input.cursor = end
  }

  /** Moves past a match, and makes it the current one. */
  take(start: number, end: number, needsValue: boolean): void {
    if (yyuses.more && this.continues) {
      // Mostly the two texts are neighbours, and can still be cut out as one.
      const isJoined = this.cut === undefined && this.to === this.shift + start
      if (!isJoined) this.cut = this.text + this.source.slice(start, end)
    } else {
      this.cut = undefined
      this.from = this.shift + start
    }
    this.to = this.shift + end
    this.hasValue = false
    this.needsValue = needsValue
    this.skip(end)
    this.input.start = yyuses.files ? yypointInFile(this, this.from) : this.pointAt(this.from)
    this.input.end = yyuses.files ? yypointInFile(this, this.to) : this.pointAt(this.to)
  }

  /** Moves the end of the current match. */
  endAt(offset: number): void {
    const { input } = this
    input.end = yyuses.files ? yypointInFile(this, offset) : this.pointAt(offset)
    if (yyuses.locationMembers && input.location) {
      input.location = { ...input.location, end: yyposition(input, input.end) }
    }
  }

  /** Hands the parser a token. */
  give(symbol: number): number {
    if (this.needsValue && !this.hasValue) this.input.value = this.text
    if (yyuses.tree) this.input.hasValue = this.hasValue
    return symbol
  }
}

/** `Number(yytext)`. */
export function yylexemeNumber({ cut, source, shift, from, to }: YYLexeme): number {
  return cut === undefined ? yytoNumber(source, from - shift, to - shift) : Number(cut)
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
  // `yyless` or `REJECT` may give it back.
  if (yyuses.syntaxTree) input.reach = Math.max(input.reach, lexeme.shift + input.cursor)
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

/** A bare offset will do until the scanner has left the parsed text, or renumbered it. */
function yypointInFile(lexeme: YYLexeme, offset: number): YYPoint {
  const { included, marks } = yycurrentFile(lexeme.input)
  return included || marks.length > 1 ? yypositionInFile(lexeme, offset) : lexeme.pointAt(offset)
}

/** The position of an offset in the text that is being scanned. */
export function yypositionInFile(lexeme: YYLexeme, offset: number): YYPosition {
  const file = yycurrentFile(lexeme.input)
  if (yyuses.includes && file.included) return yyincludedPosition(file, Math.max(offset, 0))
  return yyrenumber(yyposition(lexeme.input, lexeme.pointAt(offset)), yymarkAt(file, offset))
}
