import type { SparseVector } from './vectors.js'

export interface PackedVectors {
  /** By vector: entry `i` is `table[base + i]`, if `check[base + i]` is `i`. */
  readonly bases: Int32Array
  readonly table: Int32Array
  readonly check: Int32Array
}

/**
 * Placing the fullest vector first gives the shortest table. Placing each past the one before
 * leaves more gaps, but the bases then take few bytes to ship.
 */
export type Order = 'fullest first' | 'ascending'

/**
 * Row displacement, after Tarjan and Yao (1979): each vector goes to the first place where its
 * entries fall into the gaps of the others. No two different vectors share a base, or one would
 * pass the other's check. `width(vector)` is how far past its base lookups may go; the arrays are
 * long enough that none falls off the end.
 */
export function packVectors(
  vectors: readonly SparseVector[],
  width: (vector: number) => number,
  order: Order,
): PackedVectors {
  const space = new Space()
  const distinct = [...new Set(vectors)]
  if (order === 'fullest first') distinct.sort((a, b) => b.indexes.length - a.indexes.length)
  const baseOf = new Map<SparseVector, number>()
  let lowest = 0
  for (const vector of distinct) {
    const base = space.place(vector.indexes, lowest)
    baseOf.set(vector, base)
    if (order === 'ascending') lowest = base
  }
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

  /** Takes the first base from `lowest` on that has room. */
  place(indexes: Int32Array, lowest: number): number {
    const base = this.#find(indexes, lowest)
    this.#bases[base >> 5] |= 1 << base
    const slots = this.#slots
    for (let entry = 0; entry < indexes.length; entry++) {
      const slot = base + indexes[entry]
      slots[slot >> 5] |= 1 << slot
    }
    return base
  }

  #find(indexes: Int32Array, lowest: number): number {
    const reach = ((indexes.at(-1) ?? 0) >> 5) + 3
    for (let word = lowest >> 5; ; word++) {
      if (word + reach >= this.#slots.length) this.#grow(2 * (word + reach))
      const slots = this.#slots
      // A bit for each of this word's 32 bases. Each entry clears those at which its slot is taken.
      let open = ~this.#bases[word]
      if (word === lowest >> 5) open &= -1 << lowest
      for (let entry = 0; open !== 0 && entry < indexes.length; entry++) {
        const at = word + (indexes[entry] >> 5)
        const shift = indexes[entry] & 31
        open &= ~((slots[at] >>> shift) | ((slots[at + 1] << 1) << (31 - shift)))
      }
      // `open & -open` is the lowest bit that is set.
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
