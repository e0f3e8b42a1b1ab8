import { encode, type SourceMapSegment } from '@jridgewell/sourcemap-codec'
import type { SourceFile, Span } from '../diagnostics/source-file.js'
import { spanIn, type Code } from '../syntax/code/code.js'
import type { Edit } from '../syntax/code/edits.js'
import type { SourceMap } from './emitted-module.js'

/** A part of a generated module. */
export type Piece =
  /** Generated text. */
  | string
  /** Generated text that the source map blames on a place in the grammar. */
  | { readonly text: string; readonly span: Span }
  /** The user's code. */
  | Code
  /** The user's code, with edits that do not overlap. */
  | { readonly code: Code; readonly edits: readonly Edit[] }

/** Joins pieces into a module and its source map. */
export function render(pieces: readonly Piece[]): { code: string; map: SourceMap } {
  const output = new MappedText()
  for (const piece of pieces) {
    if (typeof piece === 'string') output.add(piece)
    else if ('edits' in piece) addCode(output, piece.code, piece.edits)
    else if ('tokens' in piece) addCode(output, piece, [])
    else output.add(piece.text, piece.span.file, piece.span.start)
  }
  return output.finish()
}

/** Maps every token, since a stack frame or a type error may point at any of them. */
function addCode(output: MappedText, code: Code, edits: readonly Edit[]): void {
  const { text, tokens, span } = code
  const add = (part: string, at: number): void =>
    output.add(part, span.file, spanIn(code, { start: at, end: at }).start)
  let done = 0
  let next = 0
  const copyTo = (end: number): void => {
    for (; next < tokens.length && tokens[next].start < end; next++) {
      if (tokens[next].start <= done) continue
      add(text.slice(done, tokens[next].start), done)
      done = tokens[next].start
    }
    add(text.slice(done, end), done)
  }
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    copyTo(edit.start)
    add(edit.text, edit.start)
    done = edit.end
  }
  copyTo(text.length)
  // Whatever is written next must not land in a line comment.
  const tailStart = Math.max(tokens.at(-1)?.end ?? 0, text.lastIndexOf('\n'))
  if (/\/\/.*$/.test(text.slice(tailStart))) output.add('\n')
}

const LINE_BREAK = /[\n\u2028\u2029]/g

class MappedText {
  readonly #parts: string[] = []
  readonly #lines: SourceMapSegment[][] = [[]]
  readonly #files: SourceFile[] = []
  #column = 0
  #inMapping = false

  add(text: string, file?: SourceFile, offset = 0): void {
    if (text === '') return
    if (file) this.#mapTo(file, offset)
    else if (this.#inMapping) this.#lines.at(-1)!.push([this.#column])
    this.#inMapping = file !== undefined

    // However a file ends its lines, the module is the same.
    if (text.includes('\r')) text = text.replace(/\r\n?/g, '\n')
    this.#parts.push(text)
    this.#column += text.length
    // Most texts are one token, for which `matchAll` would make more objects than all the rest
    // does.
    for (LINE_BREAK.lastIndex = 0; LINE_BREAK.test(text);) {
      this.#lines.push([])
      this.#column = text.length - LINE_BREAK.lastIndex
    }
  }

  finish(): { code: string; map: SourceMap } {
    const sources = this.#files.map((file) => file.name)
    const sourcesContent = this.#files.map((file) => file.text)
    const mappings = encode(this.#lines)
    return {
      code: this.#parts.join(''),
      map: { version: 3, sources, sourcesContent, names: [], mappings },
    }
  }

  #mapTo(file: SourceFile, offset: number): void {
    if (!this.#files.includes(file)) this.#files.push(file)
    const { line, column } = file.position(offset)
    this.#lines.at(-1)!.push([this.#column, this.#files.indexOf(file), line - 1, column - 1])
  }
}
