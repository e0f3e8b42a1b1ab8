import type { Diagnostic } from '@gaur/core'

export type Place = Pick<Diagnostic, 'file' | 'location' | 'lineText'>

/** As grammar files count lines, and as TypeScript does in a generated module, which has no `\r`. */
const SOURCE_LINE_BREAK = /\r\n?|\n/g
export const GENERATED_LINE_BREAK = /[\n\u2028\u2029]/g

/**
 * Converts between offsets and lines in one text. Lines and columns count from 0 here, as in source maps.
 * A byte-order mark is no column.
 */
export class TextPositions {
  readonly text: string
  readonly #lineStarts: number[]

  constructor(text: string, lineBreak: RegExp = SOURCE_LINE_BREAK) {
    this.text = text
    this.#lineStarts = [text.startsWith('\uFEFF') ? 1 : 0]
    for (const match of text.matchAll(lineBreak)) this.#lineStarts.push(match.index + match[0].length)
  }

  offsetOf(line: number, column: number): number {
    return Math.min((this.#lineStarts[line] ?? Infinity) + column, this.text.length)
  }

  positionOf(offset: number): { line: number; column: number } {
    const line = Math.max(lastAtOrBefore(this.#lineStarts, offset), 0)
    return { line, column: Math.max(offset - this.#lineStarts[line], 0) }
  }

  /** Without its line break. */
  lineText(line: number): string {
    return this.text.slice(this.offsetOf(line, 0), this.offsetOf(line + 1, 0)).replace(/\r?\n$|\r$/, '')
  }

  /** In a diagnostic's terms, where lines and columns count from 1. */
  placeOf(file: string, start: number, end: number): Place {
    const [from, to] = [start, end].map((offset) => {
      const { line, column } = this.positionOf(offset)
      return { offset, line: line + 1, column: column + 1 }
    })
    return { file, location: { start: from, end: to }, lineText: this.lineText(from.line - 1) }
  }
}

/** For a problem with a file as a whole. */
export function startOfFile(file: string): Place {
  return new TextPositions('').placeOf(file, 0, 0)
}

/** The index of the last of some ascending offsets that is not past `offset`, or -1. */
export function lastAtOrBefore(offsets: readonly number[], offset: number): number {
  let low = -1
  let high = offsets.length - 1
  while (low < high) {
    const middle = (low + high + 1) >> 1
    if (offsets[middle] <= offset) low = middle
    else high = middle - 1
  }
  return low
}
