import { countUpTo } from '../../common/search.js'

/** Code points, as the rising list of those at which membership changes: `[a-z]` is `[97, 123]`. */
export type CharacterSet = readonly number[]

/** One past the last code point. */
export const CODE_POINT_END = 0x110000

export function characterRange(first: number, last: number = first): CharacterSet {
  return [first, last + 1]
}

/** The first and last code point of each run. */
export function rangesOf(set: CharacterSet): [first: number, last: number][] {
  const count = set.length / 2
  return Array.from({ length: count }, (_, index) => [set[2 * index], set[2 * index + 1] - 1])
}

export function unionOf(sets: readonly CharacterSet[]): CharacterSet {
  const union: number[] = []
  for (const [first, last] of sets.flatMap(rangesOf).sort((one, other) => one[0] - other[0])) {
    const top = union.length - 1
    if (top > 0 && first <= union[top]) union[top] = Math.max(union[top], last + 1)
    else union.push(first, last + 1)
  }
  return union
}

export function complementOf(set: CharacterSet): CharacterSet {
  const opened = set[0] === 0 ? set.slice(1) : [0, ...set]
  return opened.at(-1) === CODE_POINT_END ? opened.slice(0, -1) : [...opened, CODE_POINT_END]
}

export function differenceOf(set: CharacterSet, removed: CharacterSet): CharacterSet {
  return complementOf(unionOf([complementOf(set), removed]))
}

export function hasCharacter(set: CharacterSet, codePoint: number): boolean {
  return countUpTo(set, codePoint) % 2 === 1
}

/** The member of a set that has just one. */
export function onlyCharacterOf(set: CharacterSet): number | undefined {
  return set.length === 2 && set[1] === set[0] + 1 ? set[0] : undefined
}
