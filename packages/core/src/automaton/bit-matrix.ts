import { addBits, wordsFor, type BitSet } from './bit-set.js'

/** A numbered family of bit sets in one block of memory: large grammars need tens of thousands. */
export class BitMatrix {
  readonly #width: number
  readonly #words: Int32Array

  constructor(rows: number, capacity: number) {
    this.#width = wordsFor(capacity)
    this.#words = new Int32Array(rows * this.#width)
  }

  /** A view of one set, not a copy. */
  row(row: number): BitSet {
    return this.#words.subarray(row * this.#width, (row + 1) * this.#width)
  }

  has(row: number, member: number): boolean {
    return (this.#words[row * this.#width + (member >>> 5)] & (1 << member)) !== 0
  }

  isEmpty(row: number): boolean {
    const end = (row + 1) * this.#width
    for (let index = row * this.#width; index < end; index++) {
      if (this.#words[index]) return false
    }
    return true
  }

  add(row: number, member: number): void {
    this.#words[row * this.#width + (member >>> 5)] |= 1 << member
  }

  /** Adds a row of `source`, which has the same capacity and may be this matrix. */
  addRow(row: number, source: BitMatrix, sourceRow: number): void {
    const width = this.#width
    const to = this.#words
    const from = source.#words
    const toStart = row * width
    const fromStart = sourceRow * width
    for (let word = 0; word < width; word++) to[toStart + word] |= from[fromStart + word]
  }

  /** Adds a matrix of the same shape, row by row, and tells whether any member was new. */
  addAll(source: BitMatrix): boolean {
    return addBits(this.#words, source.#words)
  }
}
