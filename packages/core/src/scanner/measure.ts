// What can be told of a pattern without building its automaton. Results are kept, since definitions
// share nodes.
import { descend, type Descent } from '../syntax/scanner/descent.js'
import type { Pattern } from '../syntax/scanner/tree.js'
import { withAllCases } from '../syntax/scanner/unicode.js'

/** The first code point that takes two UTF-16 units. */
const FIRST_WIDE = 0x10000

/**
 * The fewest and most code points in a match, and whether one of them may take two UTF-16 units.
 */
interface Extent {
  readonly min: number
  readonly max: number
  readonly wide: boolean
}

/**
 * `compute` is called on the parts of a pattern before the whole, so when it asks about them it
 * never recurses.
 */
function remembered<Result>(compute: (pattern: Pattern) => Result): (pattern: Pattern) => Result {
  const results = new WeakMap<Pattern, Result>()
  function* visit(pattern: Pattern): Descent<void> {
    for (const part of partsOf(pattern)) if (!results.has(part)) yield visit(part)
    results.set(pattern, compute(pattern))
  }
  return (pattern) => {
    if (!results.has(pattern)) descend(visit(pattern))
    return results.get(pattern)!
  }
}

function partsOf(pattern: Pattern): readonly Pattern[] {
  if (pattern.kind === 'characters') return []
  return pattern.kind === 'repeat' ? [pattern.part] : pattern.parts
}

export const extentOf: (pattern: Pattern) => Extent = remembered((pattern) => {
  if (pattern.kind === 'characters') {
    return { min: 1, max: 1, wide: (pattern.set.at(-1) ?? 0) > FIRST_WIDE }
  }
  if (pattern.kind === 'repeat') {
    const { min, max, wide } = extentOf(pattern.part)
    // Each `&&` keeps 0 times Infinity from being NaN.
    return { min: min && min * pattern.min, max: max && pattern.max && max * pattern.max, wide }
  }
  const parts = pattern.parts.map(extentOf)
  const wide = parts.some((part) => part.wide)
  if (pattern.kind === 'sequence') {
    const min = parts.reduce((sum, part) => sum + part.min, 0)
    const max = parts.reduce((sum, part) => sum + part.max, 0)
    return { min, max, wide }
  }
  const min = parts.reduce((least, part) => Math.min(least, part.min), Infinity)
  const max = parts.reduce((most, part) => Math.max(most, part.max), 0)
  return { min, max, wide }
})

export const reversed: (pattern: Pattern) => Pattern = remembered((pattern) => {
  if (pattern.kind === 'characters') return pattern
  if (pattern.kind === 'repeat') return { ...pattern, part: reversed(pattern.part) }
  return { ...pattern, parts: pattern.parts.map(reversed).reverse() }
})

const LONGEST_TEXT = 1000
/** No letter has more cases than this. In a set, each takes two numbers. */
const MOST_CASES = 4

/**
 * The one text that the pattern matches, if there is just one. Where case is ignored, it is in
 * lower case.
 */
export const onlyTextOf: (pattern: Pattern) => string | undefined = remembered((pattern) => {
  if (pattern.kind === 'sequence') {
    const parts = pattern.parts.map(onlyTextOf)
    // Definitions that each use the one before twice can spell more than a string can hold.
    const length = parts.reduce((sum, part) => sum + (part?.length ?? Infinity), 0)
    return length <= LONGEST_TEXT ? parts.join('') : undefined
  }
  if (pattern.kind !== 'characters' || pattern.set.length === 0) return undefined
  const last = [pattern.set.at(-1)! - 1, pattern.set.at(-1)!]
  const isOne =
    pattern.set[0] === last[0] ||
    (pattern.set.length <= 2 * MOST_CASES && withAllCases(last).join() === pattern.set.join())
  return isOne ? String.fromCodePoint(last[0]) : undefined
})
