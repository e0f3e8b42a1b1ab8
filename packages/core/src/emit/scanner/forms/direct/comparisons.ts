import { rangesOf, type CharacterSet } from '../../../../syntax/scanner/character-set.js'

const SMALL_A = 97

/** The test that `yycode`, which is never above `highest`, is in the set. */
export function testFor(set: CharacterSet, highest: number): string {
  const groups: { first: number; last: number; holes: number[] }[] = []
  for (const [first, last] of rangesOf(set)) {
    const group = groups.at(-1)
    // `[^"]` is one range with a hole, which takes fewer comparisons than two.
    if (group && first === group.last + 2 && (group.first < group.last || first < last)) {
      group.holes.push(first - 1)
      group.last = last
    } else groups.push({ first, last, holes: [] })
  }
  const tests = groups
    .sort((one, other) => other.last - other.first - (one.last - one.first) || other.first - one.first)
    .map(({ first, last, holes }) => [...boundsOf(first, last, highest), ...holes.map((hole) => `yycode !== ${hole}`)])
  // In `[^"\\\n]`, one comparison can settle it for the small letters, which are most of most texts.
  const [{ last, holes }] = groups
  if (last >= highest && holes.length > 1 && holes.at(-1)! < SMALL_A) tests.unshift([`yycode > ${holes.at(-1)}`])
  return tests
    .map((parts) => (parts.length > 1 && tests.length > 1 ? `(${parts.join(' && ')})` : parts.join(' && ')))
    .join(' || ')
}

function boundsOf(first: number, last: number, highest: number): string[] {
  if (first === last) return [`yycode === ${first}`]
  return last >= highest ? [`yycode >= ${first}`] : [`yycode >= ${first}`, `yycode <= ${last}`]
}

/** The members of a set, if it has no more than `most`. */
export function fewMembersOf(set: CharacterSet, most: number): number[] | undefined {
  const ranges = rangesOf(set)
  if (ranges.reduce((size, [first, last]) => size + last - first + 1, 0) > most) return undefined
  return ranges.flatMap(([first, last]) => Array.from({ length: last - first + 1 }, (_, index) => first + index))
}
