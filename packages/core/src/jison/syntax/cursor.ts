import type { Span } from '../../diagnostics/source-file.js'
import { Abandoned, describeFound, TextCursor } from '../../syntax/text-cursor.js'
import type { Name } from './tree.js'

const COMMENT = /\/\/[^\r\n]*|\/\*[^]*?\*\//y
export const REST_OF_LINE = /[^\r\n]*/y
export const NAME = /[a-zA-Z_][\w-]*/y
const BLANKS = /\s+/y
const CHARACTER = /[^]/uy

/** A file that is no grammar at all may have millions. */
const MOST_STRAYS_REPORTED = 100

/** Reads Jison's syntax, up to the first error. */
export class Cursor extends TextCursor {
  #strays = 0
  readonly #absent = new Set<RegExp>()

  take(pattern: RegExp): string | undefined {
    if (!this.sees(pattern)) return undefined
    const start = this.offset
    this.offset = pattern.lastIndex
    return this.text.slice(start, this.offset)
  }

  /** Moves past the next match of a global pattern. One that is not there is not looked for again. */
  takeThrough(pattern: RegExp): boolean {
    if (!this.#absent.has(pattern) && this.take(pattern) !== undefined) return true
    this.#absent.add(pattern)
    return false
  }

  takeName(pattern: RegExp): Name | undefined {
    const start = this.offset
    const text = this.take(pattern)
    return text === undefined ? undefined : { text, span: this.spanFrom(start) }
  }

  skipComment(): boolean {
    if (this.take(COMMENT)) return true
    if (this.sees(/\/\*/y)) this.fail("missing '*/' at end of file")
    return false
  }

  skipTrivia(): void {
    while (this.take(BLANKS) || this.skipComment());
  }

  /** Jison passes over a character that means nothing to it. Grammars rely on that, but it also hides slips. */
  skipStray(advice?: string): void {
    const { text, span } = this.takeName(CHARACTER)!
    if (++this.#strays > MOST_STRAYS_REPORTED) return
    const notes = advice === undefined ? [] : [{ message: advice }]
    this.diagnostics.warn('other', span, `stray ${describeFound(text)} is ignored, as in Jison`, { notes })
  }

  /** Reports that what comes next is not what the syntax calls for, and stops reading. */
  expected(what: string): never {
    const start = this.offset
    const found = this.take(/[\w%-]{1,40}|[^]/uy)
    this.fail(
      `expected ${what} before ${found === undefined ? 'end of file' : describeFound(found)}`,
      this.spanFrom(start),
    )
  }

  fail(message: string, span: Span = this.file.span(this.offset, Math.min(this.offset + 1, this.text.length))): never {
    this.diagnostics.error(span, message)
    this.abandon()
  }
}

/** The result of `read`, unless a syntax error stopped it. */
export function readWith<Result>(cursor: Cursor, read: (cursor: Cursor) => Result): Result | undefined {
  try {
    return read(cursor)
  } catch (error) {
    if (error instanceof Abandoned) return undefined
    throw error
  }
}
