// Writes the tables behind `\p{…}` and `(?i:…)`, from this Node's own. The result is committed, so that it does not
// depend on who builds. Run it, and then the formatter, to move to a new version of Unicode.
import { writeFileSync } from 'node:fs'
import propertyAliases from 'unicode-property-aliases-ecmascript'
import valueAliases from 'unicode-property-value-aliases-ecmascript'

const CODE_POINT_END = 0x110000
const characters = Array.from({ length: CODE_POINT_END }, (_, codePoint) => String.fromCodePoint(codePoint))

/** The points at which membership changes, each as its distance from the last in base 36. */
function encode(property) {
  const member = new RegExp(`^\\p{${property}}$`, 'u')
  const steps = []
  let previous = 0
  for (let codePoint = 0; codePoint <= CODE_POINT_END; codePoint++) {
    const isMember = codePoint < CODE_POINT_END && member.test(characters[codePoint])
    if (isMember === (steps.length % 2 === 1)) continue
    steps.push((codePoint - previous).toString(36))
    previous = codePoint
  }
  return steps.join(' ')
}

function table(name, aliases, prefix) {
  const rows = [...new Set(aliases.values())]
    .sort((a, b) => (a < b ? -1 : 1))
    .flatMap((value) => {
      const names = new Set([value, ...[...aliases.keys()].filter((alias) => aliases.get(alias) === value)])
      try {
        return [[[...names].join(' '), encode(prefix + value)]]
      } catch {
        // Not a set of characters, like `Script` itself.
        return []
      }
    })
  return `export const ${name}: Table = ${JSON.stringify(rows)}\n`
}

/** The letters that differ only in case, ASCII ones kept apart from the rest. */
function caseGroups() {
  const cased = characters.filter((letter) => /\p{Changes_When_Casemapped}/u.test(letter))
  const groups = cased.map((letter) => {
    const same = new RegExp(letter, 'iu')
    return cased.filter((other) => other < '\x80' === letter < '\x80' && same.test(other))
  })
  return [...new Set(groups.filter((group) => group.length > 1).map((group) => group.join('')))].join(' ')
}

const unaliased = ['Any', 'ASCII', 'Assigned'].map((name) => [name, name])
writeFileSync(
  new URL('../packages/core/src/syntax/scanner/unicode-data.ts', import.meta.url),
  [
    `// Made by scripts/unicode-data.js. Unicode ${process.versions.unicode}, © Unicode, Inc., under the Unicode License v3.\n`,
    `/** A property's names, and its CharacterSet as differences in base 36. */`,
    `type Table = readonly (readonly [names: string, steps: string])[]\n`,
    table('GENERAL_CATEGORIES', valueAliases.get('General_Category'), 'gc='),
    table('SCRIPTS', valueAliases.get('Script'), 'sc='),
    table('BINARY_PROPERTIES', new Map([...propertyAliases, ...unaliased]), ''),
    `export const CASE_GROUPS = '${caseGroups()}'\n`,
  ].join('\n'),
)
