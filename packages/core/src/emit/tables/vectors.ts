import { SequenceTable } from '../../automaton/sequence-table.js'

/**
 * The entries of a table's row or column that differ from its default, in increasing order of
 * index.
 */
export interface SparseVector {
  readonly indexes: Int32Array
  readonly values: Int32Array
}

/**
 * Makes vectors one after another. Equal ones come out as one object: a large grammar repeats most
 * of its rows.
 */
export class VectorBuilder {
  /** The indexes so far, and from `#capacity` on their values. */
  readonly #entries: Int32Array
  readonly #capacity: number
  #size = 0
  readonly #sequences = new SequenceTable()
  readonly #vectors: SparseVector[] = []

  constructor(capacity: number) {
    this.#capacity = capacity
    this.#entries = new Int32Array(2 * capacity)
  }

  add(index: number, value: number): void {
    this.#entries[this.#size] = index
    this.#entries[this.#capacity + this.#size++] = value
  }

  finish(): SparseVector {
    const size = this.#size
    this.#size = 0
    this.#entries.copyWithin(size, this.#capacity, this.#capacity + size)
    const id = this.#sequences.intern(this.#entries, 0, 2 * size)
    const entries = this.#sequences.sequences[id]
    this.#vectors[id] ??= { indexes: entries.subarray(0, size), values: entries.subarray(size) }
    return this.#vectors[id]
  }
}
