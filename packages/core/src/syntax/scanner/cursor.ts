import type { Details, Diagnostics } from '../../diagnostics/diagnostics.js'
import type { SourceFile, Span } from '../../diagnostics/source-file.js'

/** Thrown, once the problem is reported, to give up on a line. */
class Abandoned extends Error {}

/** A place in a stretch of a file. The expressions that it is given must be sticky. */
export class Cursor {
  readonly file: SourceFile
  readonly diagnostics: Diagnostics
  /** The file up to the end of the stretch, so that nothing can read beyond it. */
  readonly text: string
  offset: number

  constructor({ file, start, end }: Span, diagnostics: Diagnostics) {
    this.file = file
    this.diagnostics = diagnostics
    this.text = file.text.slice(0, end)
    this.offset = start
  }

  get atEnd(): boolean {
    return this.offset >= this.text.length
  }

  get atLineEnd(): boolean {
    return this.sees(/[\r\n]|$/y)
  }

  sees(expression: RegExp): boolean {
    expression.lastIndex = this.offset
    return expression.test(this.text)
  }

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

  spanFrom(start: number): Span {
    return this.file.span(start, this.offset)
  }

  fail(span: Span, message: string, details?: Details): never {
    this.diagnostics.error(span, message, details)
    throw new Abandoned()
  }

  /** Reports the next character as unexpected. */
  failHere(where: string): never {
    const start = this.offset
    const character = this.take(/[^\r\n]/uy)?.[0]
    this.fail(this.spanFrom(start), `unexpected ${character ? describeCharacter(character) : 'end of line'} ${where}`)
  }

  /** Runs a reader of one line. If it fails, the rest of the line is skipped, so that later problems are found too. */
  attempt(read: () => void): void {
    try {
      read()
    } catch (error) {
      this.recoverFrom(error)
    }
  }

  /** Throws on all but what `fail` threw. */
  recoverFrom(error: unknown): void {
    if (!(error instanceof Abandoned)) throw error
    this.skipLine()
  }
}

function describeCharacter(character: string): string {
  if (character === '\u00A0') return 'no-break space (U+00A0)'
  if (/[‘’“”]/.test(character)) return `curly quote ${character}`
  if (/[!-~]/.test(character)) return `'${character}'`
  return `character U+${character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}`
}
