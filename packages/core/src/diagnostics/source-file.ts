import { countUpTo } from '../common/search.js'

/** A place in a text. Offsets count UTF-16 units from 0; lines and columns count from 1. */
interface Position {
  readonly offset: number
  readonly line: number
  readonly column: number
}

/** A stretch of text; `end` is exclusive. */
export interface Location {
  readonly start: Position
  readonly end: Position
}

/** The cheap form of a location, which syntax trees and grammars carry. */
export interface Span {
  readonly file: SourceFile
  readonly start: number
  readonly end: number
}

/** A named text, with the line index that turns offsets into positions. */
export class SourceFile {
  readonly name: string
  readonly text: string
  /**
   * Someone is typing in it. The readers then make what they can of a broken file and give its
   * partial tree, which is for an editor and not for the later stages.
   */
  readonly isDraft: boolean
  #lineStarts: number[] | undefined

  constructor(name: string, text: string, { isDraft = false } = {}) {
    this.name = name
    this.text = text
    this.isDraft = isDraft
  }

  span(start: number, end: number = start): Span {
    return { file: this, start, end }
  }

  position(offset: number): Position {
    const starts = this.#index()
    // A byte-order mark comes before the start of the first line.
    const line = Math.max(countUpTo(starts, offset), 1)
    return { offset, line, column: Math.max(offset - starts[line - 1], 0) + 1 }
  }

  /** The text of a line, without its line break. */
  lineText(line: number): string {
    const starts = this.#index()
    if (line >= starts.length) return this.text.slice(starts[line - 1])
    // The end is found without a search, since many diagnostics may share one very long line.
    const next = starts[line]
    const breakLength = this.text.startsWith('\r\n', next - 2) ? 2 : 1
    return this.text.slice(starts[line - 1], next - breakLength)
  }

  #index(): number[] {
    if (!this.#lineStarts) {
      // Editors do not count a byte-order mark as a column.
      this.#lineStarts = [this.text.startsWith('\uFEFF') ? 1 : 0]
      for (const match of this.text.matchAll(/\r\n?|\n/g)) {
        this.#lineStarts.push(match.index + match[0].length)
      }
    }
    return this.#lineStarts
  }
}

export function locationOf({ file, start, end }: Span): Location {
  return { start: file.position(start), end: file.position(end) }
}

export function textOf({ file, start, end }: Span): string {
  return file.text.slice(start, end)
}

/** From the start of `first` to the end of `last`. */
export function joinSpans(first: Span, last: Span): Span {
  return first.file.span(first.start, last.end)
}
