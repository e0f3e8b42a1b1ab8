const BLOCK_SIZE = 4096
/** Both are powers of two, so that a mask turns a hash into a slot. */
const FIRST_SLOT_COUNT = 64
const GROWTH = 4
/** 2³² divided by the golden ratio, as in Knuth's multiplicative hashing. */
const MULTIPLIER = 0x9e3779b1

/**
 * A hash table that numbers sequences of integers from 0, in the order it first sees them. Equal
 * sequences get one number and one copy. It is how a kernel is recognised as a known state.
 */
export class SequenceTable {
  readonly sequences: Int32Array[] = []
  readonly #hashes: number[] = []
  /** Open addressing; a slot holds a sequence's number, or -1. */
  #slots = new Int32Array(FIRST_SLOT_COUNT).fill(-1)
  /** The copies are views of shared blocks: a buffer for each would cost more than all the rest. */
  #block = new Int32Array(0)
  #used = 0

  /** The number of `source[start..end)`. */
  intern(source: Int32Array, start = 0, end: number = source.length): number {
    const hash = hashOf(source, start, end)
    const slots = this.#slots
    const mask = slots.length - 1
    let slot = hash & mask
    for (; slots[slot] >= 0; slot = (slot + 1) & mask) {
      const id = slots[slot]
      if (this.#hashes[id] === hash && equals(this.sequences[id], source, start, end)) return id
    }
    const id = this.sequences.push(this.#copy(source, start, end)) - 1
    this.#hashes.push(hash)
    slots[slot] = id
    if (id * 2 > mask) this.#grow()
    return id
  }

  #copy(source: Int32Array, start: number, end: number): Int32Array {
    if (this.#used + end - start > this.#block.length) {
      this.#block = new Int32Array(Math.max(end - start, BLOCK_SIZE))
      this.#used = 0
    }
    const from = this.#used
    for (let index = start; index < end; index++) this.#block[this.#used++] = source[index]
    return this.#block.subarray(from, this.#used)
  }

  #grow(): void {
    const slots = new Int32Array(this.#slots.length * GROWTH).fill(-1)
    const mask = slots.length - 1
    this.#hashes.forEach((hash, id) => {
      let slot = hash & mask
      while (slots[slot] >= 0) slot = (slot + 1) & mask
      slots[slot] = id
    })
    this.#slots = slots
  }
}

function hashOf(source: Int32Array, start: number, end: number): number {
  let hash = end - start
  for (let index = start; index < end; index++) {
    hash = Math.imul(hash ^ source[index], MULTIPLIER)
    hash ^= hash >>> 15
  }
  // Thirty bits, which every engine stores without boxing.
  return hash >>> 2
}

function equals(known: Int32Array, source: Int32Array, start: number, end: number): boolean {
  if (known.length !== end - start) return false
  for (let index = start; index < end; index++) {
    if (known[index - start] !== source[index]) return false
  }
  return true
}
