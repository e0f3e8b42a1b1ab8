// Text in pieces: those of a stream, and those that `unput` puts back. A piece is never copied
// whole, so neither a long token in tiny pieces nor tiny tokens in a long piece cost more than
// linear time.
import { yyuses } from '../features.js'
import { YY_STARVED, type YYInput, type YYPoint } from '../input.js'
import { YYLexeme, yyreadCharacter } from './lexeme.js'
import { yyadvance, yybeginSearch, yycreateSearch, yymatchQuickly, type YYDfa, type YYSearch } from './table.js'

/** What `match` returns when there is no text left. */
export const YY_DRAINED = -2

/** A lexeme whose `source` is one piece of several. */
export class YYBuffer extends YYLexeme {
  readonly search: YYSearch
  /** The pieces after `source`, the nearest last. */
  readonly pieces: string[] = []
  /** What an unfinished search has read of the pieces before `source`. */
  passed = ''
  /** No more pieces will come. */
  closed = true

  constructor(input: YYInput, dfa: YYDfa) {
    super(input)
    this.search = yycreateSearch(dfa)
  }

  /** Text that was put back takes the place of what came before it, and may reach back past the start. */
  override pointAt(offset: number): YYPoint {
    return Math.max(offset, 0)
  }

  /**
   * Finds the longest match. It then starts at `input.cursor` in `source`, and ends at
   * `search.end - shift`. Returns its label, 0 if there is none, `YY_DRAINED` or `YY_STARVED`.
   */
  match(start: number): number {
    const { input, search } = this
    // Only a stream leaves a search unfinished.
    const label =
      yyuses.streams && this.passed ? 0 : yymatchQuickly(search, start, this.source, input.cursor, this.shift)
    return label || this.matchInPieces(start)
  }

  private matchInPieces(start: number): number {
    const { input, search } = this
    while (input.cursor >= this.source.length) {
      if (this.nextPiece()) continue
      if (!this.closed) return YY_STARVED
      return this.passed ? this.gather(input.cursor) : YY_DRAINED
    }
    if (!this.passed) yybeginSearch(search, start, this.shift + input.cursor)
    for (;;) {
      const stop = yyadvance(search, this.source, input.cursor, this.shift)
      if (stop < this.source.length || !this.canGoOn()) return this.passed ? this.gather(stop) : search.label
      this.passed += this.source.slice(input.cursor)
      input.cursor = stop
      if (!this.nextPiece()) return this.closed ? this.gather(stop) : YY_STARVED
    }
  }

  nextPiece(): boolean {
    const piece = this.pieces.pop()
    if (piece === undefined) return false
    this.turnTo(piece, this.shift + this.source.length)
    return true
  }

  /** Makes `source` this text, to be followed by what the present one has from `index` on. */
  insert(text: string, index: number): void {
    if (index < this.source.length) this.pieces.push(this.source.slice(index))
    this.turnTo(text, this.shift + index - text.length)
  }

  private turnTo(source: string, shift: number): void {
    // This is the last chance to cut the match out.
    this.cut = this.text
    this.source = source
    this.shift = shift
    this.input.cursor = 0
  }

  /** Joins what a search has read into one piece. */
  private gather(stop: number): number {
    this.insert(this.passed + this.source.slice(this.input.cursor, stop), stop)
    this.passed = ''
    return this.search.label
  }

  private canGoOn(): boolean {
    const { state, tables, dfa } = this.search
    for (let column = 1; column < dfa.width; column++) if (tables.next[state + column] !== 0) return true
    return false
  }
}

export function yyputBack(buffer: YYBuffer, text: string | number): void {
  const { input, search } = buffer
  // What searches found out about the text up to here no longer holds.
  search.changed = Math.max(search.changed, buffer.shift + input.cursor)
  if (text !== '') buffer.insert(typeof text === 'number' ? String.fromCodePoint(text) : text, input.cursor)
}

/** `yykeep`, where the text may have come from several pieces. */
export function yykeepBuffered(buffer: YYBuffer, length: number): void {
  const kept = buffer.text.slice(0, length)
  const { input, from, shift } = buffer
  const isInSource = from >= shift && from + buffer.text.length <= shift + input.cursor
  if (isInSource) input.cursor = from - shift + kept.length
  else yyputBack(buffer, buffer.text.slice(kept.length))
  buffer.text = kept
  buffer.endAt(buffer.from + kept.length)
}

export function yyreadBuffered(buffer: YYBuffer): string {
  if (buffer.input.cursor >= buffer.source.length) buffer.nextPiece()
  return yyreadCharacter(buffer)
}
