import type { Span } from '../diagnostics/source-file.js'
import type { Code } from '../syntax/code/code.js'
import type { SourceMap } from './emitted-module.js'
import { render, type Piece } from './render.js'

export type { Edit } from '../syntax/code/edits.js'
export type { Piece } from './render.js'

/** How far lists and long comments run before they go on in another line. */
const LINE_WIDTH = 100

/**
 * The one way that text gets into a generated module. It keeps generated text apart from the user's
 * code, so that the source map can lead back to the latter and the linker can see what the former
 * needs.
 */
export class Writer {
  readonly #pieces: Piece[] = []
  #indent: string

  constructor(indent = '') {
    this.#indent = indent
  }

  /**
   * One line, indented. The user's code may bring further lines; they keep their indentation, as
   * templates need.
   */
  line(...pieces: Piece[]): this {
    if (pieces.length > 0) this.#pieces.push(this.#indent)
    for (const piece of pieces) this.#pieces.push(piece)
    this.#pieces.push('\n')
    return this
  }

  /**
   * A `//` line. The text may be the user's: nothing in it can end the comment, or a script
   * element.
   */
  comment(text: string): this {
    const oneLine = text.replace(/[\n\r\u2028\u2029]/g, ' ')
    return this.line(`// ${oneLine.replace(/<(?=[/!])/g, '<\\')}`)
  }

  /** A comment of any length, in as many lines as it takes. */
  prose(text: string): this {
    for (const line of fillLines(text.split(' '), ' ')) this.comment(line)
    return this
  }

  /**
   * `head`, the items with commas between them, and `tail`: on one line if they fit, or else on
   * several.
   */
  list(head: string, items: readonly (string | number)[], tail: string): this {
    const lines = fillLines(items.map(String), ', ')
    const padding = head.endsWith('{') ? ' ' : ''
    const whole = [head, lines.join(''), tail].join(padding)
    if (lines.length <= 1 && whole.length <= LINE_WIDTH) return this.line(whole)
    this.line(head).indented(() => lines.forEach((line) => this.line(`${line},`)))
    return this.line(tail)
  }

  /** Leaves a blank line, unless there is one already. */
  paragraph(): this {
    const [beforeLast, last] = this.#pieces.slice(-2)
    return beforeLast === '\n' && last === '\n' ? this : this.line()
  }

  /** `head {`, the indented body, and `tail`. */
  block(head: Piece | readonly Piece[], body: () => void, tail = '}'): this {
    const pieces = [head].flat()
    this.line(...pieces, pieces.length === 1 && pieces[0] === '' ? '{' : ' {')
    return this.indented(body).line(tail)
  }

  indented(body: () => void): this {
    const outer = this.#indent
    this.#indent += '  '
    body()
    this.#indent = outer
    return this
  }

  /**
   * An empty writer at this one's indentation, for text that must be known before what precedes it
   * is written.
   */
  fork(): Writer {
    return new Writer(this.#indent)
  }

  append(other: Writer): this {
    for (const piece of other.#pieces) this.#pieces.push(piece)
    return this
  }

  /** All that the emitter wrote itself, without the user's code. */
  generatedText(): string {
    return this.#pieces
      .map((piece) => {
        if (typeof piece === 'string') return piece
        if ('edits' in piece) {
          const inserted = piece.edits.map((edit) => edit.text).join(' ')
          return ` ${madeUpNames(piece.code)} ${inserted} `
        }
        return 'tokens' in piece ? ` ${madeUpNames(piece)} ` : piece.text
      })
      .join('')
  }

  /** Makes the module and its source map. `revise` may change the pieces first. */
  finish(revise = (pieces: readonly Piece[]) => pieces): { code: string; map: SourceMap } {
    return render(revise(this.#pieces))
  }
}

function fillLines(words: readonly string[], separator: string): string[] {
  const lines: string[] = []
  for (const word of words) {
    const last = lines.at(-1)
    const fits = last !== undefined && last.length + separator.length + word.length <= LINE_WIDTH - 3
    if (fits) lines[lines.length - 1] += separator + word
    else lines.push(word)
  }
  return lines
}

/** Code that an earlier stage made up, for sugar, may call the runtime too. */
function madeUpNames({ verbatim, tokens }: Code): string {
  return verbatim ? '' : tokens.flatMap(({ kind, text }) => (kind === 'name' ? text : [])).join(' ')
}

/** Generated text that debuggers and type errors should blame on a place in the source. */
export function blame(text: string, span: Span): Piece {
  return { text, span }
}

/** The type of a value: its tag, or `any`. */
export function typeOrAny(type: Code | undefined): Piece {
  return type ?? 'any'
}

/** A string literal that is safe anywhere, in an HTML script element too. */
export function quote(text: string): string {
  const escape = (character: string): string => {
    const hex = character.charCodeAt(0).toString(16)
    return `\\u${hex.padStart(4, '0')}`
  }
  return JSON.stringify(text).replace(/[\u2028\u2029]|<(?=[/!])/g, escape)
}
