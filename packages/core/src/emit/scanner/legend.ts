// The words with which a generated scanner explains itself. They go in comments on lines of their
// own, since only those survive the stripping of types.
import { textOf } from '../../diagnostics/source-file.js'
import { NONE, type Dfa } from '../../scanner/dfa.js'
import { setsOfClasses } from '../../scanner/alphabet.js'
import { complementOf, onlyCharacterOf, rangesOf, type CharacterSet } from '../../syntax/scanner/character-set.js'
import { spellCharacter, spellClass } from '../../syntax/scanner/spelling.js'
import type { ScannerFile, ScannerRule } from '../../syntax/scanner/tree.js'

/** Of a class such as `\p{L}`, the first few ranges tell enough. */
const MOST_RANGES = 12
/** Of an example, its end tells most. */
const LONGEST_EXAMPLE = 24

/** `'a'` for one character, and a class such as `[^"\n]` for more. */
export function describeSet(set: CharacterSet): string {
  const only = onlyCharacterOf(set)
  if (only !== undefined) return describeText([only])
  return complementOf(set).length === 0 ? 'any character' : spellClass(set, MOST_RANGES)
}

export function describeText(codePoints: readonly number[]): string {
  const shown = codePoints.slice(-LONGEST_EXAMPLE).map((code) => spellCharacter(code, "\\'"))
  return `${codePoints.length > LONGEST_EXAMPLE ? '...' : ''}'${shown.join('')}'`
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
