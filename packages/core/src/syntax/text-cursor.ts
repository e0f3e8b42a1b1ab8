import type { Diagnostics } from '../diagnostics/diagnostics.js'
import type { SourceFile, Span } from '../diagnostics/source-file.js'
import { codePointName, quoted } from '../diagnostics/wording.js'

/** Thrown to stop reading after a syntax error, which has been reported. */
export class Abandoned extends Error {}

/**
 * A place in a stretch of a file. It serves the syntaxes of flex and Jison, in which context decides
 * what a token is, so that no lexer can run ahead. The patterns given to it must be sticky.
 */
export class TextCursor {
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

  sees(pattern: RegExp): boolean {
    pattern.lastIndex = this.offset
    return pattern.test(this.text)
  }

  spanFrom(start: number): Span {
    return this.file.span(start, this.offset)
  }

  abandon(): never {
    throw new Abandoned()
  }
}

/** Names a character or a word that is out of place. */
export function describeFound(text: string): string {
  if (/^[!-~]+$/.test(text)) return quoted(text)
  if (/^[\r\n]/.test(text)) return 'end of line'
  if (/^[\u2018\u2019\u201C\u201D]/.test(text)) return `curly quote ${text}`
  const name = codePointName(text)
  return text === '\u00A0' ? `no-break space (${name})` : `character ${name}`
}
