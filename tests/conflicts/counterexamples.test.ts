import { spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import {
  explainConflicts,
  formatCounterexample,
  formatExample,
} from '../../packages/core/src/report/counterexamples/index.js'
import { printGrammar, randomGrammar } from '../support/random-grammar.js'
import { createRandom } from '../support/random.js'
import { corpus, lacks, scratchFolder } from '../support/tools.js'
import { analyzed } from '../support/analyze.js'
import { checkCounterexample } from './check-counterexample.js'

function explained(source: string, steps = 10_000, define: string[] = []) {
  const { automaton } = analyzed(source, { warnings: 'none', define })
  const counterexamples = explainConflicts(automaton, { steps })
  for (const counterexample of counterexamples) {
    expect(() => checkCounterexample(automaton, counterexample), source.slice(0, 1000)).not.toThrow()
  }
  // Every action of every conflict is accounted for.
  const actions = automaton.conflicts.map(({ shift, rules }) => (shift ? rules.length : 0) + rules.length - 1)
  expect(counterexamples.flatMap(({ tokens }) => tokens).length).toBe(actions.reduce((sum, count) => sum + count, 0))
  return counterexamples
}

/** One sentence for an ambiguity, else two. */
function examples(source: string) {
  return explained(source).map(({ readings, unifying }) =>
    readings.slice(0, unifying ? 1 : 2).map(({ derivation }) => formatExample(derivation)),
  )
}

describe('finds the shortest example of', () => {
  test.each([
    ['an operator', `e: e '-' e | 'n';`, [`e '-' e • '-' e`]],
    ['a dangling else', `s: 'i' s | 'i' s 'e' s | 'x';`, [`'i' 'i' s • 'e' s`]],
    ['two names for one thing', `s: a | b; a: 'x'; b: 'x';`, [`'x' •`]],
    ['a list of lists', `s: l | s l; l: 'x' | l 'x';`, [`l • 'x'`]],
    ['a cycle', `s: s | 'x';`, [`s • $end`]],
    ['two optional parts', `s: a b 'y'; a: %empty | 'x'; b: %empty | 'x';`, [`• 'x' 'y'`]],
    ['a need for two tokens', `s: p 'q' 'r' | 'z' 'q' 't'; p: 'z';`, [`'z' • 'q' 't' $end`, `'z' • 'q' 'r' $end`]],
    [
      'merged states',
      `s: 'a' x 'c' | 'a' y 'd' | 'b' y 'c' | 'b' x 'd'; x: 'e'; y: 'e';`,
      [`'a' 'e' • 'c' $end`, `'b' 'e' • 'c' $end`],
    ],
  ])('%s', (_, rules, expected) => {
    expect(examples(`%%\n${rules}`)[0]).toEqual(expected)
  })
})

test('finds an ambiguity that needs much context on both sides', () => {
  const source = `%token IF THEN ELSE ARR DIGIT
    %%
    stmt: IF expr THEN stmt ELSE stmt | IF expr THEN stmt | expr '?' stmt stmt | ARR '[' expr ']' '=' expr;
    expr: num | expr '+' expr;
    num: DIGIT | num DIGIT;`
  expect(examples(source)).toContainEqual([`expr '?' ARR '[' expr ']' '=' num • DIGIT DIGIT '?' stmt stmt`])
})

test('does not take a way to the conflict that precedence has closed', () => {
  const source = `%left 'b'\n%left 'a'\n%%
    s: 'a' 'b' e | early 'b' | 'c' 'c' 'c' e;
    early: 'a';
    e: 'x' 'y' 'y' | p 'y' 'z'; p: 'x';`
  expect(examples(source)).toEqual([[`'c' 'c' 'c' 'x' • 'y' 'y' $end`, `'c' 'c' 'c' 'x' • 'y' 'z' $end`]])
})

test('says so when precedence has closed every way', () => {
  const source = `%define lr.keep-unreachable-state\n%left 'a'\n%%
    s: 'a' 'a' e | early 'a'; early: 'a'; e: e '-' e | 'n';`
  const [counterexample] = explained(source)
  expect(counterexample).toMatchObject({ reachable: false, unifying: false })
  expect(formatCounterexample(counterexample).at(-1)).toMatch(/^Precedence has ruled out/)
  expect(analyzed(source).text).toContain('Precedence has ruled out')
})

test('starts from the start symbol that leads to the conflict', () => {
  const [[shift]] = examples(`%start a b\n%%\na: 'x'; b: p 'q' 'r' | 'z' 'q' 't'; p: 'z';`)
  expect(shift).toMatch(/^\S+_b 'z' • 'q' 't' \$end$/)
})

test('the budget decides between one example and two', () => {
  expect([0, 1000].map((steps) => explained(`%%\ne: e '-' e | 'n';`, steps)[0].unifying)).toEqual([false, true])
})

test.each(['lalr', 'ielr', 'canonical-lr'])('every counterexample of random grammars holds under %s', (type) => {
  const all = Array.from({ length: 200 }, (_, seed) => {
    const options = { cycles: seed % 3 === 0, errorRules: seed % 4 === 0, midRuleActions: seed % 5 === 0 }
    const declarations = seed % 7 === 0 ? '%define lr.keep-unreachable-state' : ''
    const grammar = randomGrammar(createRandom(seed), options)
    const starts = seed % 6 === 1 && grammar.nonterminals.length > 1 ? '%start n1' : ''
    return explained(printGrammar(grammar, { declarations: declarations + '\n' + starts }), 500, [`lr.type=${type}`])
  }).flat()
  expect(all.filter(({ unifying }) => unifying).length).toBeGreaterThan(300)
  expect(all.filter(({ unifying, reachable }) => reachable && !unifying).length).toBeGreaterThan(100)
})

describe('a huge derivation is cut short', () => {
  const lines = (source: string) =>
    explainConflicts(analyzed(source, { warnings: 'none' }).automaton, { steps: 100 }).flatMap(formatCounterexample)

  test('when it is deep', () => {
    const chain = Array.from({ length: 10_000 }, (_, at) => `n${at}: n${at + 1};`).join('\n')
    const text = lines(`%%\n${chain}\nn10000: p 'q' 'r' | 'z' 'q' 't'; p: 'z';`)
    expect(text[0]).toBe(`First example: 'z' • 'q' 't' $end`)
    expect(text.at(-1)!.trim()).toBe(`↳ …: 'z' • 'q' 'r'`)
    expect(text.length).toBeLessThan(300)
  })

  test('when deriving nothing takes exponentially many steps', () => {
    const doubling = Array.from({ length: 60 }, (_, at) => `n${at}: n${at + 1} n${at + 1};`).join('\n')
    const text = lines(`%%\ns: p n0 'q' 'r' | 'z' 'q' 't'; p: 'z';\n${doubling}\nn60: %empty;`)
    expect(text).toContain(`Second example: 'z' • 'q' 'r' $end`)
    expect(text.at(-1)).toMatch(/↳ …: ε$/)
  })
})

describe.skipIf(lacks('bison'))('-Wcounterexamples prints what Bison prints for', () => {
  test.each([
    `e: e '-' e | 'n';`,
    `s: a | b; a: 'x'; b: 'x';`,
    `s: 'i' s | 'i' s 'e' s | 'x';`,
    `s: p 'q' 'r' | 'z' 'q' 't'; p: 'z';`,
    `s: 'k' o 'j' 'w' | 'k' 'j'; o: %empty;`,
  ])('%s', (rules) => {
    const source = `%%\n${rules}\n`
    const { stderr } = spawnSync('bison', ['-Wcex', '-Wno-other', '-fsyntax-only', 'g.y'], {
      cwd: scratchFolder({ 'g.y': source }),
      env: { ...process.env, LC_ALL: 'C.UTF-8' },
      encoding: 'utf8',
    })
    const { text } = analyzed(source, { warnings: 'cex,no-other' })
    expect(text.replace(/\n {2}Hint: .*/g, '')).toBe(stderr.trimEnd())
  })
})

describe.skipIf(lacks('corpus'))('real grammars', () => {
  test.each([
    ['onetrueawk.y', 38],
    ['cmake-java.y', 4],
    ['libpcap.y', 38],
    ['lfortran.y', 80],
  ])('%s has at least %i ambiguities that a short search finds', (file, ambiguous) => {
    const found = explained(readFileSync(join(corpus!, file), 'utf8'), 3000, ['api.actions=none'])
    expect(found.filter(({ unifying }) => unifying).length).toBeGreaterThanOrEqual(ambiguous)
  })
})
