import type { YYJisonHash, YYJisonLocation, YYJisonShared } from './types.js'

/** Text as a chain of pieces, last first, so that its end can be read and cut without copying the rest. */
export interface YYJisonPiece {
  readonly before: YYJisonPiece | undefined
  readonly text: string
  /** All the pieces. Engines join strings lazily, so this costs nothing until it is read. */
  readonly whole: string
}

export function yyjisonAppend(before: YYJisonPiece | undefined, text: string): YYJisonPiece | undefined {
  return text === '' ? before : { before, text, whole: (before?.whole ?? '') + text }
}

/**
 * The text that a lexer has read and has yet to read, behind Jison's interface. Jison cuts each
 * token off `_input` and appends it to `matched`; here both are views of one text and a position in
 * it.
 *
 * Each parse works on an `Object.create` of the lexer, so fields are public and `setInput` sets
 * them all.
 */
export class YYJisonInput {
  declare options: { ranges?: boolean; flex?: boolean; backtrack_lexer?: boolean }
  declare yy: YYJisonShared
  declare yytext: string
  declare yyleng: number
  declare yylineno: number
  declare yylloc: YYJisonLocation
  declare match: string
  declare offset: number
  declare _more: boolean
  declare _source: string
  declare _position: number
  /** `matched` is `_earlier`, then the source from `_mark` to the position. */
  declare _earlier: YYJisonPiece | undefined
  declare _mark: number

  setInput(input: unknown, yy?: YYJisonShared): this {
    this.yy = yy ?? this.yy ?? {}
    this.yytext = this.match = ''
    this._earlier = undefined
    this.yyleng = this.yylineno = this.offset = this._position = this._mark = 0
    this.yylloc = { first_line: 1, first_column: 0, last_line: 1, last_column: 0 }
    if (this.options.ranges) this.yylloc.range = [0, 0]
    this._more = false
    this._source = String(input)
    return this
  }

  get _input(): string {
    return this._source.slice(this._position)
  }

  set _input(rest: string) {
    this._earlier = this._read()
    this._source = rest
    this._position = this._mark = 0
  }

  get matched(): string {
    return this._read()?.whole ?? ''
  }

  set matched(text: string) {
    this._earlier = yyjisonAppend(undefined, text)
    this._mark = this._position
  }

  input(): string {
    const character = this._source[this._position]
    // A loop that waits for some character would never end if this returned.
    if (character === undefined) throw new Error(this._describe('Unexpected end of input.'))
    this._position++
    this.yytext += character
    this.match += character
    this.yyleng++
    this.offset++
    if (character === '\n' || character === '\r') {
      this.yylineno++
      this.yylloc.last_line++
    } else this.yylloc.last_column++
    if (this.yylloc.range) this.yylloc.range[1]++
    return character
  }

  unput(text: string): this {
    this._unlocate(text)
    // The action may have put the token's value there already.
    if (typeof this.yytext === 'string') {
      this.yytext = this.yytext.slice(0, Math.max(this.yytext.length - text.length, 0))
      this.yyleng = this.yytext.length
    }
    this.offset -= text.length
    // Jison takes just one character off these two, however many go back, and its messages show it.
    this.match = this.match.slice(0, -1)
    const last = this._read()
    if (this._source.endsWith(text, this._position)) this._position -= text.length
    else this._input = text + this._input
    this._earlier = last && yyjisonAppend(last.before, last.text.slice(0, -1))
    this._mark = this._position
    return this
  }

  less(length: number): void {
    this.unput(this.match.slice(length))
  }

  more(): this {
    this._more = true
    return this
  }

  pastInput(): string {
    let matched = ''
    for (let piece = this._read(); piece && matched.length <= this.match.length + 20; piece = piece.before) {
      matched = piece.text.slice(-this.match.length - 21) + matched
    }
    const end = Math.max(matched.length - this.match.length, 0)
    return (end > 20 ? '...' : '') + matched.slice(Math.max(end - 20, 0), end).replaceAll('\n', '')
  }

  upcomingInput(): string {
    const { match } = this
    const shown = match.length > 20 ? `${match.slice(0, 20)}...` : match + this._input.slice(0, 20 - match.length)
    return shown.replaceAll('\n', '')
  }

  showPosition(): string {
    const past = this.pastInput()
    return `${past}${this.upcomingInput()}\n${'-'.repeat(past.length)}^`
  }

  parseError(message: string, hash: YYJisonHash): unknown {
    if (!this.yy.parser) throw new Error(message)
    // The handler's result is dropped, as in Jison. One that replaces this very method may return a
    // token.
    this.yy.parser.parseError(message, hash)
    return undefined
  }

  _read(): YYJisonPiece | undefined {
    return yyjisonAppend(this._earlier, this._source.slice(this._mark, this._position))
  }

  _describe(problem: string): string {
    return `Lexical error on line ${this.yylineno + 1}. ${problem}\n${this.showPosition()}`
  }

  /** Reads the source up to `end`, as the next token or as more of this one. */
  _advance(end: number): void {
    const { _source: source, _position: start, yylloc: before } = this
    let lineStart = start - before.last_column
    for (let index = start; index < end; index++) {
      const code = source.charCodeAt(index)
      if (code > 13 || (code !== 10 && code !== 13)) continue
      if (code === 13 || index === start || source.charCodeAt(index - 1) !== 13) this.yylineno++
      lineStart = index + 1
    }
    this.yylloc = {
      first_line: before.last_line,
      last_line: this.yylineno + 1,
      first_column: before.last_column,
      last_column: end - lineStart,
    }
    const text = source.slice(start, end)
    this.yytext = this._more ? this.yytext + text : text
    this.match = this._more ? this.match + text : text
    this.yyleng = this.yytext.length
    if (this.options.ranges) this.yylloc.range = [this.offset, (this.offset += this.yyleng)]
    this._more = false
    this._position = end
  }

  /** Moves the end of `yylloc` back over `text`. */
  _unlocate(text: string): void {
    const { first_line, first_column, range } = this.yylloc
    const returned = text.split(/\r\n?|\n/)
    const read = this.match.split(/\r\n?|\n/)
    const line = Math.max(read.length - returned.length, 0)
    const last_column = (line === 0 ? first_column : 0) + read[line]!.length - returned[0]!.length
    this.yylineno -= returned.length - 1
    this.yylloc = { first_line, last_line: this.yylineno + 1, first_column, last_column }
    if (range) this.yylloc.range = [range[0], range[0] + this.yyleng - text.length]
  }
}
