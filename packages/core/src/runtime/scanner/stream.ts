import { yyuses } from '../features.js'
import { YY_STARVED, type YYInput, type YYStream, type YYPoint } from '../input.js'
import { yyaddLineStarts, yyfirstOffset, yyposition } from '../positions.js'
import { YYBuffer } from './buffer.js'
import type { YYDfa } from './table.js'

/** How much of the text before the current token is kept, for the frame of an error. */
const YY_KEPT_TEXT = 1024

/** A buffer that is written to while it is scanned. It keeps `input.text` and `input.lines` for the latest text only. */
export class YYStreamBuffer extends YYBuffer implements YYStream {
  /** The offsets at which lines start, then one past the text. */
  private readonly lines = [0, 1]
  /** The first half of a surrogate pair, until the second comes. */
  private held = ''
  private endsInReturn = false

  constructor(input: YYInput, dfa: YYDfa) {
    super(input, dfa)
    this.closed = false
    input.lines = this.lines
    this.lines[0] = 1 - input.origin.column
    input.start = input.end = this.pointAt(0)
  }

  write(text: string): void {
    text = this.held + text
    const last = text.charCodeAt(text.length - 1)
    this.held = last >= 0xd800 && last < 0xdc00 ? text.slice(-1) : ''
    this.add(this.held ? text.slice(0, -1) : text)
  }

  close(): void {
    this.add(this.held)
    this.held = ''
    this.closed = true
  }

  /** A point on the parser's stack outlives its line, and so must be a position at once. */
  override pointAt(offset: number): YYPoint {
    const point = Math.max(offset, this.input.base, this.lines[0]!)
    return yyuses.locations ? yyposition(this.input, point) : point
  }

  override match(start: number): number {
    const label = super.match(start)
    if (label < 0 || this.closed || !this.endsInReturn) return label
    // Which line follows a final `\r` depends on whether `\n` does.
    const { base, text, cursor } = this.input
    return Math.max(this.search.end, this.shift + cursor + 1) === base + text.length ? YY_STARVED : label
  }

  private add(text: string): void {
    if (text === '') return
    const { input } = this
    const offset = input.base + input.text.length
    const skipped = offset === 0 ? yyfirstOffset(text) : 0
    this.shift += skipped
    this.lines[0]! += skipped
    if (skipped < text.length) this.pieces.unshift(text.slice(skipped))
    this.forget()
    input.text += text
    this.addLines(text, offset)
  }

  private addLines(text: string, offset: number): void {
    const { lines } = this
    lines.pop()
    if (this.endsInReturn && text[0] === '\n') lines.pop()
    yyaddLineStarts(lines, text, offset)
    this.input.line = this.input.lineEnd = 0
    lines.push(offset + text.length + 1)
    this.endsInReturn = text.endsWith('\r')
  }

  /** Drops old text, but only once that is most of it, so that the copying stays linear. */
  private forget(): void {
    const { input, lines } = this
    const needed = this.continues ? this.from : this.shift + input.cursor - this.passed.length
    const surplus = needed - YY_KEPT_TEXT - input.base
    if (surplus < input.text.length / 2) return
    input.start = yyposition(input, input.start)
    input.end = yyposition(input, input.end)
    input.text = input.text.slice(surplus)
    input.base += surplus
    const dropped = lines.splice(0, Math.max(lines.findIndex((start) => start > input.base) - 1, 0))
    input.origin = { ...input.origin, line: input.origin.line + dropped.length }
  }
}
