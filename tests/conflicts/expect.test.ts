import { spawnSync } from 'node:child_process'
import { describe, expect, test } from 'vitest'
import { printGrammar, randomGrammar } from '../support/random-grammar.js'
import { createRandom } from '../support/random.js'
import { lacks, scratchFolder } from '../support/tools.js'
import { analyzed } from '../support/analyze.js'

const MINUS = `%%\ne: e '-' e | 'n';`
const BOTH = `%%\ne: e '-' e | a | b;\na: 'x';\nb: 'x';`

test('%expect 0 makes a conflict an error, with an example read both ways', () => {
  const { diagnostics, text } = analyzed(`%expect 0\n${MINUS}`)
  expect(diagnostics).toMatchObject([{ severity: 'error', wholeFile: true, location: { start: { line: 3 } } }])
  expect(text.split('\n').slice(0, 5)).toEqual([
    `g.y: error: shift/reduce conflicts: 1 found, 0 expected`,
    `g.y:3.4-10: note: shift/reduce conflict on token '-'`,
    `  Ambiguous example: e '-' e • '-' e`,
    `  Shift:  e '-' [e: e • '-' e]`,
    `  Reduce: [e: e '-' e •] '-' e`,
  ])
})

test('expected conflicts are explained only on request', () => {
  expect(analyzed(`%expect 1\n${MINUS}`).diagnostics).toEqual([])
  expect(analyzed(`%expect 1\n${MINUS}`, { warnings: 'cex' }).diagnostics).toMatchObject([
    { category: 'counterexamples', severity: 'warning' },
  ])
})

test('a count that is too high is reported at the directive', () => {
  expect(analyzed(`\n%expect 2\n%%\ns: 'x';`).diagnostics).toMatchObject([
    { message: 'shift/reduce conflicts: 0 found, 2 expected', location: { start: { line: 2 } }, notes: [] },
  ])
})

test('the notes of a conflict lead to both its rules', () => {
  const { notes } = analyzed(BOTH).diagnostics.find(({ category }) => category === 'conflicts-rr')!
  expect(notes.flatMap(({ lineText }) => lineText ?? [])).toEqual([`b: 'x';`, `a: 'x';`])
})

test('at most ten conflicts are shown, of both kinds', () => {
  const { text } = analyzed(`${BOTH}\ne: e '+' e | e '*' e | e '/' e;`)
  expect(text.match(/note: shift\/reduce conflict on/g)).toHaveLength(9)
  expect(text.match(/note: reduce\/reduce conflict on/g)).toHaveLength(1)
})

test('limit.cex-steps bounds the deep search', () => {
  const { text } = analyzed(`%define limit.cex-steps 1\n${MINUS}`, { warnings: 'cex' })
  expect(text).toContain('Second example')
})

describe.skipIf(lacks('bison'))('as in Bison', () => {
  function compare(source: string, warnings: string) {
    const bison = spawnSync('bison', [`-W${warnings}`, '-fno-caret', '-fsyntax-only', 'g.y'], {
      cwd: scratchFolder({ 'g.y': source }),
      encoding: 'utf8',
    })
    // Bison says that a rule which gives only one count expects -1 of the other kind.
    const counts = (text: string) =>
      text.replaceAll('-1 expected', '0 expected').match(/(error|warning): .*(\/reduce conflict|only .*GLR).*/g)
    const { text, diagnostics } = analyzed(source, { warnings })
    expect(counts(text)?.toSorted(), source).toEqual(counts(bison.stderr)?.toSorted())
    expect(Number(diagnostics.some(({ severity }) => severity === 'error')), source).toBe(bison.status)
  }

  test.each(['other', 'none', 'error', 'error=conflicts-rr', 'no-conflicts-sr'])('under -W%s', (warnings) => {
    for (const parser of ['', '%glr-parser']) {
      for (const counts of ['', '%expect 0', '%expect 1', '%expect-rr 2', '%expect 1 %expect-rr 2', '%expect 9']) {
        compare(`${parser}\n${counts}\n${BOTH}`, warnings)
      }
    }
  })

  test('with counts on the rules of random grammars', () => {
    for (let seed = 0; seed < 100; seed++) {
      const random = createRandom(seed)
      const counts = () =>
        ['%expect', '%expect-rr'].map((name) => (random.chance(0.3) ? ` ${name} ${random.below(3)}` : '')).join('')
      const declarations = (random.chance(0.6) ? '%glr-parser' : '') + counts()
      const source = printGrammar(randomGrammar(random), { declarations }).replace(/;$/gm, () => `${counts()};`)
      compare(source, 'other')
    }
  })
})
