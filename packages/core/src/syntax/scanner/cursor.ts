import type { Details } from '../../diagnostics/diagnostics.js'
import type { Span } from '../../diagnostics/source-file.js'
import { Abandoned, describeFound, TextCursor } from '../text-cursor.js'

/** Reads flex's syntax, in which a line is the unit of recovery from errors. */
export class Cursor extends TextCursor {
  take(expression: RegExp): RegExpExecArray | undefined {
    expression.lastIndex = this.offset
    const match = expression.exec(this.text) ?? undefined
    if (match) this.offset = expression.lastIndex
    return match
  }

  skipLine(): void {
    this.take(/[^\r\n]*(?:\r\n?|\n)?/y)
  }

  /** Skips blanks and comments, but no line break outside a comment. */
  skipBlanks(): void {
    for (;;) {
      this.take(/[ \t\f]*(?:\/\/[^\r\n]*)?/y)
      const start = this.offset
      if (!this.take(/\/\*/y)) return
      const close = this.text.indexOf('*/', this.offset)
      this.offset = close < 0 ? this.text.length : close + 2
      if (close < 0) this.fail(this.file.span(start, start + 2), "missing '*/' at end of file")
    }
  }

  /** Goes on to the next line. Only blanks and comments may be left on this one. */
  finishLine(what: string): void {
    this.skipBlanks()
    if (!this.atLineEnd) this.failHere(`after ${what}`)
    this.skipLine()
  }

  fail(span: Span, message: string, details?: Details): never {
    this.diagnostics.error(span, message, details)
    this.abandon()
  }

  /** Reports the next character as unexpected. */
  failHere(where: string): never {
    const start = this.offset
    const character = this.take(/[^\r\n]/uy)?.[0]
    const found = character ? describeFound(character) : 'end of line'
    this.fail(this.spanFrom(start), `unexpected ${found} ${where}`)
  }

  /** Runs a reader of one line. If it fails, the line is skipped, so later errors are found too. */
  attempt(read: () => void): void {
    try {
      read()
    } catch (error) {
      this.recoverFrom(error)
    }
  }

  /** Skips the rest of the line if `fail` threw the error. Any other error is thrown again. */
  recoverFrom(error: unknown): void {
    if (!(error instanceof Abandoned)) throw error
    this.skipLine()
  }
}
