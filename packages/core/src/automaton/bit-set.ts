/** A set of small integers, 32 to a word. Sets that meet in one operation have the same capacity. */
export type BitSet = Int32Array

export function createBitSet(capacity: number): BitSet {
  return new Int32Array((capacity + 31) >>> 5)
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
    for (let word = set[index]; word !== 0; word &= word - 1) members.push(index * 32 + 31 - Math.clz32(word & -word))
  }
  return members
}
