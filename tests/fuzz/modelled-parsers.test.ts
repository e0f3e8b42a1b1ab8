// Parsers with `%fallback`, `yyexpects`, packed tables, repair and trees do what a model of their automaton does.
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { generateFrom } from '../support/load.js'
import { printGrammar, randomGrammar, type RandomGrammar } from '../support/random-grammar.js'
import { createRandom, type Random } from '../support/random.js'
import { applyRepairs } from '../support/repairs.js'
import { dump, expectSound } from '../support/trees.js'
import { Endless, letterOf, listingAction, ParserModel } from './parser-model.js'
import { check, evaluate, seeds, timeout } from './support.js'

const OPTIONS = fc.subarray([
  '%locations',
  '%define parse.lac full',
  '%debug',
  '%define lr.type ielr',
  '%destructor { } <>',
])

/** With empty rules and so many conflicts, hardly any would come to an end. */
function largeGrammar(random: Random): RandomGrammar {
  for (;;) {
    const grammar = randomGrammar(random, { tokens: 26, nonterminals: 130, emptyRules: false, cycles: true })
    if (grammar.tokens.length > 18 && grammar.nonterminals.length > 90) return grammar
  }
}

/** A `?` is skipped, once the scanner has asked which letters the parser expects. */
function build(random: Random, grammar: RandomGrammar, declarations: string) {
  const letters = grammar.tokens.map((token) => token[1])
  const fallsBack = random.chance(0.6)
  const source = printGrammar(grammar, {
    declarations: `${declarations}
${fallsBack ? "%fallback 'a' 'b'" : ''}
%missing { $$ = '!' } ${grammar.tokens.join(' ')}
%lex
%%
"?"    tick(${JSON.stringify(letters)}.filter((letter) => yyexpects(letter)).join(''))
[a-z]  return yytext
/lex`,
    action: (rule, index) => (index % 3 === 2 ? undefined : listingAction(rule)),
  })
  const { code, analysis } = generateFrom(source, { warnings: 'none' })
  const answers: string[] = []
  const parser = evaluate(code!, (answer) => answers.push(answer))
  const model = new ParserModel(analysis, fallsBack ? { b: 'a' } : {})
  const answerAt = (stack) => letters.filter((letter) => model.read(stack, letter)).join('')
  return { source, parser, model, answers, answerAt, isPacked: code!.includes('yyunpackTables') }
}

type Built = ReturnType<typeof build>

/** Tries `count` texts. Where precedence or conflicts leave the model no way on, there is nothing to compare. */
function tryTexts({ source, model }: Built, random: Random, count: number, attempt: (text: string) => void) {
  for (let done = 0, failed = 0; done < count;) {
    let text = ''
    try {
      text = model.randomText(random)
      if (model.expected(model.parse(text).stacks.at(-1)!).length === 0) throw new Endless()
      attempt(text)
      done++
    } catch (error) {
      if (error instanceof Endless) fc.pre(++failed < 10 + done)
      else throw new Error(`for ${JSON.stringify(text)} in\n${source}`, { cause: error })
    }
  }
}

function expectParse({ parser, model, answers, answerAt }: Built, text: string) {
  const { ok, value, stacks } = model.parse(text)
  answers.length = 0
  const result = parser.tryParse(`?${text.replace(/./g, '$&?')}`)
  const error = result.errors[0]
  expect([result.ok, result.value, answers]).toEqual([ok, value, stacks.map(answerAt)])
  if (ok) return
  const place = Math.min(2 * stacks.length - 1, 2 * text.length + 1)
  expect([error.location.start.offset, error.expected.map(letterOf)]).toEqual([place, model.expected(stacks.at(-1)!)])
}

/** The text with its repairs, whose letters are capitals. */
function mend(text: string, errors): string {
  const marked = errors.map(({ repair }) => ({
    repair: repair.map(({ location, insert }) => ({ location, insert: insert.map(({ name }) => ({ name })) })),
  }))
  return applyRepairs(text, marked, ({ name }) => letterOf(name).toUpperCase()).replaceAll(' ', '')
}

test('%fallback and yyexpects', { timeout }, () => {
  const property = fc.property(seeds, OPTIONS, (seed, options) => {
    const random = createRandom(seed)
    const built = build(random, randomGrammar(random), options.join(' '))
    tryTexts(built, random, 150, (text) => expectParse(built, text))
  })
  check(10, property, 150)
})

test('packed tables', { timeout }, () => {
  const property = fc.property(seeds, OPTIONS, (seed, options) => {
    const random = createRandom(seed)
    const built = build(random, largeGrammar(random), options.join(' '))
    fc.pre(built.isPacked)
    tryTexts(built, random, 200, (text) => expectParse(built, text))
  })
  check(1, property, 200)
})

test('parse.repair gives the value of the mended text, with %missing for what it inserts', { timeout }, () => {
  let repairs = 0
  const property = fc.property(seeds, OPTIONS, (seed, options) => {
    const random = createRandom(seed)
    const built = build(random, randomGrammar(random), `%define parse.repair ${options.join(' ')}`)
    const { parser, model } = built
    tryTexts(built, random, 100, (text) => {
      const plain = model.parse(text)
      const { ok, value, errors } = parser.tryParse(text)
      expect(errors[0]?.expected.map(letterOf)).toEqual(plain.ok ? undefined : model.expected(plain.stacks.at(-1)!))
      if (!ok) return
      repairs += errors.length
      const mended = model.parse(mend(text, errors))
      expect([true, value]).toEqual([mended.ok, mended.value])
    })
  })
  check(8, property, 100)
  expect(repairs).toBeGreaterThan(100)
})

test('an edited tree is that of the mended text, and knows what may come', { timeout }, () => {
  const property = fc.property(seeds, (seed) => {
    const random = createRandom(seed)
    const built = build(random, randomGrammar(random), '%define api.syntax-tree')
    const { parser, model } = built
    let tree = parser.parseTree('')
    tryTexts(built, random, 60, (other) => {
      const old: string = tree.root.text
      const from = random.pick([0, random.below(old.length + 1)])
      const to = random.pick([old.length, Math.min(from + random.below(3), old.length)])
      const insert = to === old.length ? other.slice(from) : other.slice(0, random.below(3))
      const text = old.slice(0, from) + insert + old.slice(to)
      tree = tree.edit(from, to, insert)
      expect(dump(tree), text).toBe(dump(parser.parseTree(text)))
      expectSound(tree, text, random)

      const { ok, stacks } = model.parse(text)
      const offset = random.below(stacks.length)
      const expected = tree.expectedAt(offset).map(({ name }) => letterOf(name))
      expect([tree.errors.length === 0, expected], `${text} at ${offset}`).toEqual([ok, model.expected(stacks[offset])])
      if (tree.errors.every(({ repair }) => repair)) expect(model.parse(mend(text, tree.errors)).ok, text).toBe(true)
    })
  })
  check(6, property, 60)
})
