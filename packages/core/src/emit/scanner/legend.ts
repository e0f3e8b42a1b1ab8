// The words with which a generated scanner explains itself. They go in comments on lines of their
// own, since only those survive the stripping of types.
import { textOf } from '../../diagnostics/source-file.js'
import { NONE, type Dfa } from '../../scanner/dfa.js'
import { setsOfClasses } from '../../scanner/alphabet.js'
import {
  CODE_POINT_END,
  complementOf,
  hasCharacter,
  rangesOf,
  type CharacterSet,
} from '../../syntax/scanner/character-set.js'
import type { ScannerFile, ScannerRule } from '../../syntax/scanner/tree.js'
import { unicodeProperty } from '../../syntax/scanner/unicode.js'

/** Of a class such as `\p{L}`, the first few ranges tell enough. */
const MOST_RANGES = 12
/** Of an example, its end tells most. */
const LONGEST_EXAMPLE = 24

const ESCAPES = new Map(Object.entries({ '\t': 't', '\n': 'n', '\v': 'v', '\f': 'f', '\r': 'r' }))

/** `'a'` for one character, and a class such as `[^"\n]` for more. */
export function describeSet(set: CharacterSet): string {
  if (set.length === 2 && set[1] === set[0] + 1) return describeText([set[0]])
  const isNegated = set.at(-1) === CODE_POINT_END
  const ranges = rangesOf(isNegated ? complementOf(set) : set)
  if (isNegated && ranges.length === 0) return 'any character'
  const members = ranges.slice(0, MOST_RANGES).map(([first, last]) => {
    const ends = first === last ? [first] : [first, last]
    return ends.map((code) => show(code, '\\]^-')).join(last > first + 1 ? '-' : '')
  })
  const rest = ranges.length - members.length
  return `[${isNegated ? '^' : ''}${members.join('')}]${rest > 0 ? ` (and ${rest} more ranges)` : ''}`
}

export function describeText(codePoints: readonly number[]): string {
  const shown = codePoints.slice(-LONGEST_EXAMPLE).map((code) => show(code, "\\'"))
  return `${codePoints.length > LONGEST_EXAMPLE ? '...' : ''}'${shown.join('')}'`
}

/** `special` are the characters that need a backslash. */
function show(code: number, special: string): string {
  const character = String.fromCodePoint(code)
  if (special.includes(character)) return `\\${character}`
  if (ESCAPES.has(character)) return `\\${ESCAPES.get(character)}`
  const isVisible = code < 0x7f ? code >= 0x20 : hasCharacter(unicodeProperty('L')!, code)
  if (isVisible) return character
  return code < 0x100 ? `\\x${code.toString(16).padStart(2, '0')}` : `\\u{${code.toString(16)}}`
}

/** The member of a set that reads best in an example: a small letter, else anything visible. */
export function exampleOf(set: CharacterSet): number {
  for (const lowest of ['a', '!'].map((character) => character.charCodeAt(0))) {
    const range = rangesOf(set).find(([first, last]) => last >= lowest && first <= 'z'.charCodeAt(0))
    if (range) return Math.max(range[0], lowest)
  }
  return set[0]
}

/** For each state, a shortest text that leads to it from a start. */
export function examplesOfStates({ alphabet, starts, transitions }: Dfa): Map<number, number[]> {
  const characters = setsOfClasses(alphabet).map(exampleOf)
  const examples = new Map(starts.map((state): [number, number[]] => [state, []]))
  for (const [state, text] of examples) {
    for (const [column, next] of transitions[state].entries()) {
      if (next !== NONE && !examples.has(next)) examples.set(next, [...text, characters[column]])
    }
  }
  return examples
}

export function lineOf({ span }: ScannerRule): number {
  return span.file.position(span.start).line
}

/** `Line 12: <STRING>[^"]+`. */
export function describeRule(rule: ScannerRule, { conditions }: ScannerFile): string {
  const isEverywhere = conditions.length > 1 && rule.conditions.length === conditions.length
  const names = isEverywhere ? '*' : rule.conditions.map((id) => conditions[id].name).join()
  return `Line ${lineOf(rule)}: ${names && `<${names}>`}${textOf(rule.span)}`
}
