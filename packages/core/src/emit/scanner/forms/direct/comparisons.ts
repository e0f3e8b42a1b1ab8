// Turns a set of characters into comparisons, as `[0-9]` into `yycode >= 48 && yycode <= 57`.
import { rangesOf, type CharacterSet } from '../../../../syntax/scanner/character-set.js'

const SMALL_A = 97

/** The characters from `first` to `last`, but for a few single ones. */
interface Group {
  first: number
  last: number
  holes: number[]
}

/** The test that `yycode`, which is never above `highest`, is in the set. */
export function testFor(set: CharacterSet, highest: number): string {
  const groups: Group[] = []
  for (const [first, last] of rangesOf(set)) {
    const group = groups.at(-1)
    // `[^"]` is one range with a hole, which takes fewer comparisons than two.
    if (group && first === group.last + 2 && (group.first < group.last || first < last)) {
      group.holes.push(first - 1)
      group.last = last
    } else groups.push({ first, last, holes: [] })
  }
  // The widest group is tested first.
  const width = ({ first, last }: Group): number => last - first
  groups.sort((one, other) => width(other) - width(one) || other.first - one.first)
  const tests = groups.map((group) => comparisonsFor(group, highest))

  // In `[^"\\\n]`, one comparison can settle it for the small letters, which are most of most
  // texts.
  const [{ last, holes }] = groups
  if (last >= highest && holes.length > 1 && holes.at(-1)! < SMALL_A) {
    tests.unshift([`yycode > ${holes.at(-1)}`])
  }
  const alternatives = tests.map((parts) => {
    const test = parts.join(' && ')
    return parts.length > 1 && tests.length > 1 ? `(${test})` : test
  })
  return alternatives.join(' || ')
}

function comparisonsFor({ first, last, holes }: Group, highest: number): string[] {
  if (first === last) return [`yycode === ${first}`]
  const upperBound = last >= highest ? [] : [`yycode <= ${last}`]
  return [`yycode >= ${first}`, ...upperBound, ...holes.map((hole) => `yycode !== ${hole}`)]
}

/** The members of a set, if it has no more than `most`. */
export function fewMembersOf(set: CharacterSet, most: number): number[] | undefined {
  const ranges = rangesOf(set)
  if (ranges.reduce((size, [first, last]) => size + last - first + 1, 0) > most) return undefined
  const members: number[] = []
  for (const [first, last] of ranges) {
    for (let code = first; code <= last; code++) members.push(code)
  }
  return members
}
