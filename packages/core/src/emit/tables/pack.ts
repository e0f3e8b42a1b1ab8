import type { SparseVector } from './vectors.js'

export interface PackedVectors {
  /** By vector: entry `i` is `table[base + i]`, if `check[base + i]` is `i`. */
  readonly bases: Int32Array
  readonly table: Int32Array
  readonly check: Int32Array
}

/**
 * Row displacement, after Tarjan and Yao (1979): each vector, the fullest first, goes to the first place where its
 * entries fall into the gaps of the others. No two different vectors share a base, or one would pass the other's check.
 * `width(vector)` is how far past its base lookups may go; the arrays are long enough that none falls off the end.
 */
export function packVectors(vectors: readonly SparseVector[], width: (vector: number) => number): PackedVectors {
  const space = new Space()
  const distinct = [...new Set(vectors)].sort((a, b) => b.indexes.length - a.indexes.length)
  const baseOf = new Map(distinct.map((vector) => [vector, space.place(vector.indexes)]))
  const bases = new Int32Array(vectors.map((vector) => baseOf.get(vector)!))
  const length = bases.reduce((end, base, vector) => Math.max(end, base + width(vector)), 0)

  const table = new Int32Array(length)
  const check = new Int32Array(length).fill(-1)
  baseOf.forEach((base, { indexes, values }) => {
    for (let entry = 0; entry < indexes.length; entry++) {
      table[base + indexes[entry]] = values[entry]
      check[base + indexes[entry]] = indexes[entry]
    }
  })
  return { bases, table, check }
}

/** Which slots and bases are taken, a bit each, so that 32 bases are tried at a time. */
class Space {
  #slots = new Int32Array(64)
  #bases = new Int32Array(64)
  /** No word of `#slots` before this one has a gap. */
  #firstOpen = 0
  /** Where the last vector of this size went. */
  #last = { size: -1, word: 0 }

  place(indexes: Int32Array): number {
    const base = this.#find(indexes)
    this.#bases[base >> 5] |= 1 << base
    const slots = this.#slots
    for (let entry = 0; entry < indexes.length; entry++)
      slots[(base + indexes[entry]) >> 5] |= 1 << (base + indexes[entry])
    while (this.#slots[this.#firstOpen] === -1) this.#firstOpen++
    this.#last = { size: indexes.length, word: base >> 5 }
    return base
  }

  #find(indexes: Int32Array): number {
    const reach = ((indexes.at(-1) ?? 0) >> 5) + 3
    let word = indexes.length > 0 ? Math.max(this.#firstOpen - (indexes[0] >> 5) - 1, 0) : 0
    // Vectors of one size tend to have one shape, so what had no room for the last has none for this one. Looking
    // back only a short way keeps the search linear in the size of the table.
    if (this.#last.size === indexes.length) word = Math.max(word, this.#last.word - 64)
    for (; ; word++) {
      if (word + reach >= this.#slots.length) this.#grow(2 * (word + reach))
      const slots = this.#slots
      let open = ~this.#bases[word]
      for (let entry = 0; open !== 0 && entry < indexes.length; entry++) {
        const at = word + (indexes[entry] >> 5)
        const shift = indexes[entry] & 31
        open &= ~((slots[at] >>> shift) | ((slots[at + 1] << 1) << (31 - shift)))
      }
      if (open !== 0) return word * 32 + 31 - Math.clz32(open & -open)
    }
  }

  #grow(words: number): void {
    const [slots, bases] = [new Int32Array(words), new Int32Array(words)]
    slots.set(this.#slots)
    bases.set(this.#bases)
    this.#slots = slots
    this.#bases = bases
  }
}
