// Characters and sets of them, written in the syntax of patterns.
import { CODE_POINT_END, complementOf, hasCharacter, rangesOf, type CharacterSet } from './character-set.js'
import { unicodeProperty } from './unicode.js'

const ESCAPES = new Map(Object.entries({ '\t': 't', '\n': 'n', '\v': 'v', '\f': 'f', '\r': 'r' }))

/** A character as itself, if it can be seen. `special` are those that need a backslash. */
export function spellCharacter(code: number, special: string): string {
  const character = String.fromCodePoint(code)
  if (special.includes(character)) return `\\${character}`
  if (ESCAPES.has(character)) return `\\${ESCAPES.get(character)}`
  const isVisible = code < 0x7f ? code >= 0x20 : hasCharacter(unicodeProperty('L')!, code)
  if (isVisible) return character
  if (code < 0x80) return `\\x${code.toString(16).padStart(2, '0')}`
  return `\\u{${code.toString(16).toUpperCase()}}`
}

/** `[a-z_]` or `[^"]`. Ranges beyond `mostRanges` give way to an ellipsis. */
export function spellClass(set: CharacterSet, mostRanges = Infinity): string {
  // A class cannot be empty, so the set of all characters is not written as a negated one.
  const isNegated = set.at(-1) === CODE_POINT_END && set[0] <= 0x20 && complementOf(set).length > 0
  const ranges = rangesOf(isNegated ? complementOf(set) : set)
  const members = ranges.slice(0, mostRanges).map(([first, last]) => {
    const ends = first === last ? [first] : [first, last]
    return ends.map((code) => spellCharacter(code, '\\[]^-')).join(last > first + 1 ? '-' : '')
  })
  return `[${isNegated ? '^' : ''}${members.join('')}${ranges.length > mostRanges ? '...' : ''}]`
}
