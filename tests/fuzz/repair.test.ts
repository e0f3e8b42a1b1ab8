// Whatever the grammar and the input, a repairing parser ends, and the edits that it reports make a sentence.
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { generateFrom } from '../support/load.js'
import { printGrammar, randomGrammar, randomSentence } from '../support/random-grammar.js'
import { createRandom, type Random } from '../support/random.js'
import { applyRepairs } from '../support/repairs.js'
import { check, evaluate, timeout } from './support.js'

const SCANNER = '%lex\n%%\n" "+ ;\n<<LITERALS>>\n/lex'
const OPTIONS = ['%locations', '%define parse.lac full', '%debug', '%define lr.type ielr', '%destructor { } <>']
const ACTIONS = ['$$ = @$.end.offset', 'yyerrok', 'yyclearin', 'YYERROR', "yyerror('no')", "YYBACKUP('a', 0)"]

function damagedSentence(random: Random, grammar): string {
  let text = randomSentence(random, grammar, 20)
  for (let count = random.below(4); count >= 0; count--) {
    const at = random.below(text.length + 1)
    text = text.slice(0, at) + random.pick(['', '', 'a', 'b', 'c', 'd', ' ', '?']) + text.slice(at + random.below(3))
  }
  return text
}

test('the repairs of a text make a sentence, with the value that was given for it', { timeout }, () => {
  let repaired = 0
  const property = fc.property(fc.nat(), fc.subarray(OPTIONS), (seed, options) => {
    const random = createRandom(seed)
    const grammar = randomGrammar(random, { midRuleActions: true })
    const source = printGrammar(grammar, {
      declarations: `%define parse.repair ${options.join(' ')}\n${SCANNER}`,
      action: ({ rhs }, index) =>
        `$$ = [${[index, ...rhs.flatMap((it, at) => (it[0] === 'n' ? `$${at + 1}` : []))].join()}]`,
    })
    const { code, analysis } = generateFrom(source, { warnings: 'none' })
    const { tryParse } = evaluate(code!)
    const isUnambiguous = grammar.precedence.length === 0 && analysis.conflicts.length === 0
    for (let count = 0; count < 20; count++) {
      const text = damagedSentence(random, grammar)
      const { ok, value, errors } = tryParse(text)
      const context = `${JSON.stringify(text)} in\n${source}`
      if (isUnambiguous) expect(ok, context).toBe(true)
      if (ok) expect(tryParse(applyRepairs(text, errors)), context).toEqual({ ok, value, errors: [] })
      if (ok) repaired += errors.length
    }
  })
  check(30, property)
  expect(repaired).toBeGreaterThan(200)
})

test('reductions that go round and pile up slots do not add to the budget of a search', () => {
  const rules = `s: head {} 'b' 'd' | s error;
head: {} inner | %empty | 'a' 'c' | inner 'd' error;
inner: 'd' 'a' 'c' | 'a' s | s;`
  const source = `%define parse.repair %define parse.lac full\n${SCANNER}\n%%\n${rules}`
  const { tryParse } = evaluate(generateFrom(source, { warnings: 'none' }).code!)
  expect(tryParse('aabbdbd?', { maxDepth: 300 }).errors).not.toEqual([])
})

test('error rules, macros and cycles cannot keep a repairing parser from ending', { timeout }, () => {
  const property = fc.property(fc.nat(), fc.subarray(OPTIONS), (seed, options) => {
    const random = createRandom(seed)
    const grammar = randomGrammar(random, { midRuleActions: true, errorRules: true, cycles: true })
    const action = () => (random.chance(0.3) ? random.pick(ACTIONS) : '')
    const declarations = `%define parse.repair ${options.join(' ')}\n${SCANNER}`
    const source = printGrammar(grammar, { declarations, action, midRuleAction: action })
    const { tryParse } = evaluate(generateFrom(source, { warnings: 'none' }).code!)
    for (let count = 0; count < 10; count++) {
      const text = damagedSentence(random, grammar)
      for (const { location } of tryParse(text, { maxDepth: 300 }).errors) {
        expect(location.end.offset).toBeLessThanOrEqual(text.length)
      }
    }
  })
  check(20, property)
})
