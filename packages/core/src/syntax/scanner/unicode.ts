// The host's own tables differ from one engine to the next, and a grammar must give the same parser everywhere.
import { characterRange, hasCharacter, rangesOf, unionOf, type CharacterSet } from './character-set.js'
import { BINARY_PROPERTIES, CASE_GROUPS, GENERAL_CATEGORIES, SCRIPTS } from './unicode-data.js'

const TABLES = new Map([
  ['', [GENERAL_CATEGORIES, BINARY_PROPERTIES, SCRIPTS]],
  ['General_Category', [GENERAL_CATEGORIES]],
  ['gc', [GENERAL_CATEGORIES]],
  ['Script', [SCRIPTS]],
  ['sc', [SCRIPTS]],
])

const properties = new Map<string, CharacterSet>()

/** The set that `\p{name}` stands for: `L`, `Letter`, `ID_Start`, `Script=Greek` or just `Greek`. */
export function unicodeProperty(name: string): CharacterSet | undefined {
  const set = properties.get(name) ?? decodeProperty(name)
  if (set) properties.set(name, set)
  return set
}

function decodeProperty(name: string): CharacterSet | undefined {
  const equals = name.indexOf('=')
  const value = name.slice(equals + 1)
  const tables = TABLES.get(name.slice(0, Math.max(equals, 0))) ?? []
  const entry = tables.flat().find(([names]) => names.split(' ').includes(value))
  let codePoint = 0
  return entry?.[1].split(' ').map((step) => (codePoint += parseInt(step, 36)))
}

let caseGroups: ReadonlyMap<number, readonly number[]> | undefined

/** Adds the other cases of each letter. No ASCII letter has one outside ASCII, so `k` is not the kelvin sign. */
export function withAllCases(set: CharacterSet): CharacterSet {
  caseGroups ??= new Map(
    CASE_GROUPS.split(' ').flatMap((letters) => {
      const group = Array.from(letters, (letter) => letter.codePointAt(0)!)
      return group.map((letter) => [letter, group] as const)
    }),
  )
  const ranges = rangesOf(set)
  const isSmall = ranges.reduce((size, [first, last]) => size + last - first + 1, 0) < caseGroups.size
  const letters = isSmall
    ? ranges.flatMap(([first, last]) => Array.from({ length: last - first + 1 }, (_, index) => first + index))
    : [...caseGroups.keys()].filter((letter) => hasCharacter(set, letter))
  const cases = letters.flatMap((letter) => caseGroups!.get(letter) ?? [])
  return unionOf([set, ...cases.map((letter) => characterRange(letter))])
}
