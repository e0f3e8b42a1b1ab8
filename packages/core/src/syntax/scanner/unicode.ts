// Unicode's properties and cases. The host's own tables differ from one engine to the next, and a
// grammar must give the same parser everywhere, so Gaur has its own.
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
  if (!entry) return undefined
  // The set is stored as the differences between its bounds, in base 36.
  let codePoint = 0
  return entry[1].split(' ').map((step) => (codePoint += parseInt(step, 36)))
}

let caseGroups: ReadonlyMap<number, readonly number[]> | undefined

/** For each letter that has cases: all of them. It is decoded when it is first needed. */
function casesByLetter(): ReadonlyMap<number, readonly number[]> {
  caseGroups ??= new Map(
    CASE_GROUPS.split(' ').flatMap((letters) => {
      const group = Array.from(letters, (letter) => letter.codePointAt(0)!)
      return group.map((letter) => [letter, group] as const)
    }),
  )
  return caseGroups
}

/** Adds the other cases of each letter. ASCII's stay in ASCII, so `k` is not the kelvin sign. */
export function withAllCases(set: CharacterSet): CharacterSet {
  const groups = casesByLetter()
  const ranges = rangesOf(set)
  // Go through the set or through all the letters with cases, whichever are fewer.
  const size = ranges.reduce((sum, [first, last]) => sum + last - first + 1, 0)
  const isMember = (letter: number): boolean => hasCharacter(set, letter)
  const isSmall = size < groups.size
  const letters = isSmall ? ranges.flatMap(membersOf) : [...groups.keys()].filter(isMember)
  const cases = letters.flatMap((letter) => groups.get(letter) ?? [])
  return unionOf([set, ...cases.map((letter) => characterRange(letter))])
}

function membersOf([first, last]: readonly number[]): number[] {
  return Array.from({ length: last - first + 1 }, (_, index) => first + index)
}
