import type { Diagnostics } from '../../diagnostics/diagnostics.js'
import type { Span } from '../../diagnostics/source-file.js'
import { Abandoned, describeFound, TextCursor } from '../../syntax/text-cursor.js'
import type { Strays } from './strays.js'
import type { Name } from './tree.js'

export const REST_OF_LINE = /[^\r\n]*/y
export const NEXT_LINE = /^(?=\S)/gm
export const NAME = /[a-zA-Z_][\w-]*/y
const BLANKS = /\s+/y
const CHARACTER = /[^]/uy

/** What the readers of a grammar and of its lexer share. */
export interface Reading {
  readonly diagnostics: Diagnostics
  readonly strays: Strays
  readonly maxNesting: number
}

/** Reads Jison's syntax, up to the first error unless the file is a draft. */
export class Cursor extends TextCursor {
  readonly maxNesting: number
  readonly #strays: Strays
  /** What has been sought in vain. Seeking it again at each opener would take quadratic time. */
  readonly #absent = new Set<RegExp | string>()

  constructor(span: Span, { diagnostics, strays, maxNesting }: Reading) {
    super(span, diagnostics)
    this.maxNesting = maxNesting
    this.#strays = strays
  }

  /** Where a closing text next stands, or -1. */
  find(closer: string, from: number): number {
    const found = this.#absent.has(closer) ? -1 : this.text.indexOf(closer, from)
    if (found < 0) this.#absent.add(closer)
    return found
  }

  take(pattern: RegExp): string | undefined {
    if (!this.sees(pattern)) return undefined
    const start = this.offset
    this.offset = pattern.lastIndex
    return this.text.slice(start, this.offset)
  }

  /** Moves past the next match of a global pattern. */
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
    if (this.take(/\/\/[^\r\n]*/y)) return true
    const end = this.sees(/\/\*/y) ? this.find('*/', this.offset + 2) : -1
    if (end >= 0) this.offset = end + 2
    return end >= 0
  }

  skipTrivia(): void {
    while (this.take(BLANKS) || this.skipComment());
  }

  skipStray(advice?: string): void {
    this.#strays.add(this.takeName(CHARACTER)!.span, advice)
  }

  /** To Jison, an opener that nothing closes is a stray. It is hardly ever meant, so it always warns. */
  skipUnclosed(closer: string): void {
    const { text, span } = this.takeName(CHARACTER)!
    const message = `missing ${closer}, so ${describeFound(text)} is ignored, as in Jison`
    this.diagnostics.warn('other', span, message)
  }

  /** Runs `read`. In a draft, an error loses only the text up to the global pattern's next match. */
  salvage(read: () => void, resumption: RegExp): void {
    const start = this.offset
    try {
      read()
    } catch (error) {
      if (!this.file.isDraft || !(error instanceof Abandoned)) throw error
      resumption.lastIndex = start + 1
      this.offset = resumption.exec(this.text)?.index ?? this.text.length
    }
  }

  /** Reports that what comes next is not what the syntax calls for, and stops reading. */
  expected(what: string): never {
    const start = this.offset
    const found = this.take(/[\w%-]{1,40}|[^]/uy)
    const description = found === undefined ? 'end of file' : describeFound(found)
    this.fail(`expected ${what} before ${description}`, this.spanFrom(start))
  }

  /** Without a `span`, the error is at the next character. */
  fail(message: string, span?: Span): never {
    const end = Math.min(this.offset + 1, this.text.length)
    this.diagnostics.error(span ?? this.file.span(this.offset, end), message)
    this.abandon()
  }
}

/** The result of `read`, unless a syntax error stopped it. */
export function readWith<Kind extends Cursor, Result>(
  cursor: Kind,
  read: (cursor: Kind) => Result,
): Result | undefined {
  try {
    return read(cursor)
  } catch (error) {
    if (error instanceof Abandoned) return undefined
    throw error
  }
}
