import type { Diagnostic } from '@gaur/core'

export type Place = Pick<Diagnostic, 'file' | 'location' | 'lineText'>

/** Converts between offsets and lines in one text. Lines and columns count from 0 here, as in source maps. */
export class TextPositions {
  readonly text: string
  readonly #lineStarts = [0]

  constructor(text: string, lineBreak: RegExp = /\r\n?|\n/g) {
    this.text = text
    for (const match of text.matchAll(lineBreak)) this.#lineStarts.push(match.index + match[0].length)
  }

  offsetOf(line: number, column: number): number {
    return Math.min((this.#lineStarts[line] ?? Infinity) + column, this.text.length)
  }

  positionOf(offset: number): { line: number; column: number } {
    const line = this.#lineStarts.findLastIndex((start) => start <= offset)
    return { line, column: offset - this.#lineStarts[line] }
  }

  placeOf(file: string, start: number, end: number): Place {
    const [from, to] = [start, end].map((offset) => {
      const { line, column } = this.positionOf(offset)
      return { offset, line: line + 1, column: column + 1 }
    })
    const lineText = this.text.slice(this.#lineStarts[from.line - 1], this.#lineStarts[from.line])
    return { file, location: { start: from, end: to }, lineText: lineText.replace(/\r?\n$|\r$/, '') }
  }
}
