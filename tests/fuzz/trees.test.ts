// After any edits, a syntax tree is the one that a fresh parse gives, and its leaves cover all but the blanks.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { randomScanner, randomText } from '../scanner/random-scanner.js'
import { generateFrom } from '../support/load.js'
import { printGrammar, randomGrammar, randomSentence } from '../support/random-grammar.js'
import { createRandom } from '../support/random.js'
import { applyRepairs } from '../support/repairs.js'
import { root } from '../support/tools.js'
import { expectEditsToAgree } from '../support/trees.js'
import { check, evaluate, timeout } from './support.js'

/**
 * With chunks of a few tokens, and parts of a few characters, short texts are enough to meet every case. The fresh
 * parse has the usual ones, so the tree is also shown not to depend on them.
 */
function build(source: string, ...parameters: unknown[]) {
  const { code, diagnostics } = generateFrom(`%define api.syntax-tree\n${source}`, { warnings: 'none' })
  expect(diagnostics, source).toEqual([])
  const shrunk = code!.replaceAll(/\d+ (\/\* YY_(?:CHUNK_TOKENS|LEAST_PART) \*\/)/g, '3 $1')
  expect(shrunk).toContain('3 /* YY_CHUNK_TOKENS')
  const [usual, small] = [code!, shrunk].map((each) =>
    evaluate(each.replace('const yyparser = {', '$& expectedAfter: yyexpectedAfter,')),
  )
  let calls = 0
  return { ...usual, parseTree: (text: string) => (calls++ === 0 ? small : usual).parseTree(text, ...parameters) }
}

test('random grammars', { timeout }, () => {
  const property = fc.property(fc.nat(), (seed) => {
    const random = createRandom(seed)
    const grammar = randomGrammar(random, { midRuleActions: true, errorRules: seed % 3 === 0, cycles: seed % 7 === 0 })
    const scanner = '%lex\n%%\n[ \\r\\n]+ ;\n"/*"[^*]*"*/" ;\n"!" return YYerror\n<<LITERALS>>\n/lex'
    const source = `${printGrammar(grammar, { declarations: scanner }).replace('%start n0', '%start all')}
      all: (n0 ';' | '(' all ')')*;`
    const { parseTree, tryParse, expectedAfter } = build(source)
    const text = Array.from({ length: 25 }, () => randomSentence(random, grammar, 4)).join('; ')
    expectEditsToAgree(parseTree, `(${text};)`, [...Array.from('abc();! ?\r\n\uFEFF😀'), '/*', '*/'], random, 12)

    const damaged = text
      .slice(0, 40)
      .replace(/./g, (character) => (random.chance(0.1) ? random.pick('ab(;') : character))
    const tree = parseTree(damaged)
    const { errors } = tree
    // Up to the first fault, what can come does not depend on what does.
    for (let offset = 0; seed % 3 > 0 && offset <= damaged.length; offset++) {
      const expected = expectedAfter(damaged.slice(0, offset))
      if (expected.length > 0) expect(tree.expectedAt(offset), `${offset} in ${damaged}\n${source}`).toEqual(expected)
    }
    if (errors.every(({ repair }) => repair)) expect(tryParse(applyRepairs(damaged, errors)).errors, source).toEqual([])
  })
  check(8, property)
})

test('random scanners', { timeout }, () => {
  const property = fc.property(fc.nat(), (seed) => {
    const random = createRandom(seed)
    const whole = randomScanner(random, seed % 3 === 0).gaur(seed % 5 ? '' : '%define api.push-pull both', '')
    const head = whole
      .slice(0, whole.lastIndexOf('%%'))
      .replace('%define api.push-pull both', (push) => (whole.includes('input()') ? '' : push))
    const { parseTree } = build(`${head}%%\nall: pair*;\npair: T T | T YYUNDEF;`, { push() {} })
    const text = Array.from({ length: 12 }, () => randomText(random).slice(0, 100)).join('')
    expectEditsToAgree(parseTree, text, [...Array.from('abcAB \n'), 'a'.repeat(70)], random, 12)
  })
  check(8, property)
})

const LANGUAGES =
  'generics indentation keywords-async keywords-query line-directive regex semicolons-go semicolons-js string-start'

test.each(LANGUAGES.split(' '))(
  '%s',
  (name) => {
    const read = (extension: string) => readFileSync(join(root, `tests/languages/cases/${name}.${extension}`), 'utf8')
    const inputs = JSON.parse(read('json')).map(({ input }) => input)
    const pieces = [...new Set<string>(inputs.join(' ').match(/\w+|./gs))]
    check(
      1,
      fc.property(fc.nat(), (seed) => {
        const random = createRandom(seed)
        const text = Array.from({ length: 30 }, () => random.pick(inputs)).join('\n')
        expectEditsToAgree(build(read('y')).parseTree, text, pieces, random, 15)
      }),
    )
  },
  timeout,
)
