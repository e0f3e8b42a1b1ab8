/** A set of small integers, 32 to a word. Sets that meet in one operation have the same capacity. */
export type BitSet = Int32Array

export function wordsFor(capacity: number): number {
  return (capacity + 31) >>> 5
}

export function createBitSet(capacity: number): BitSet {
  return new Int32Array(wordsFor(capacity))
}

export function hasBit(set: BitSet, member: number): boolean {
  return (set[member >>> 5] & (1 << member)) !== 0
}

export function addBit(set: BitSet, member: number): void {
  set[member >>> 5] |= 1 << member
}

/** The members, in increasing order. */
export function bitsOf(set: BitSet): number[] {
  const members: number[] = []
  for (let index = 0; index < set.length; index++) {
    // `word & -word` is the lowest bit that is set, and `word & (word - 1)` is all the others.
    for (let word = set[index]; word !== 0; word &= word - 1) {
      const lowestBit = 31 - Math.clz32(word & -word)
      members.push(index * 32 + lowestBit)
    }
  }
  return members
}

export function removeBit(set: BitSet, member: number): void {
  set[member >>> 5] &= ~(1 << member)
}

/** Adds the members of `source` to `target`, and tells whether any was new. */
export function addBits(target: BitSet, source: BitSet): boolean {
  let added = 0
  for (let index = 0; index < target.length; index++) {
    added |= source[index] & ~target[index]
    target[index] |= source[index]
  }
  return added !== 0
}

export function union(left: BitSet, right: BitSet): BitSet {
  return left.map((word, index) => word | right[index])
}

export function overlap(left: BitSet, right: BitSet): boolean {
  for (let index = 0; index < left.length; index++) {
    if ((left[index] & right[index]) !== 0) return true
  }
  return false
}

export function intersection(left: BitSet, right: BitSet): BitSet {
  const result = left.slice()
  for (let index = 0; index < result.length; index++) result[index] &= right[index]
  return result
}

export function difference(left: BitSet, right: BitSet): BitSet {
  const result = left.slice()
  for (let index = 0; index < result.length; index++) result[index] &= ~right[index]
  return result
}

export function countBits(set: BitSet): number {
  let count = 0
  for (let index = 0; index < set.length; index++) {
    for (let word = set[index]; word !== 0; word &= word - 1) count++
  }
  return count
}
