import { describe, expect, test } from 'vitest'
import { printGrammar, randomGrammar } from '../support/random-grammar.js'
import { createRandom } from '../support/random.js'
import { analyzed } from '../support/analyze.js'

const MERGED = `%%\ns: 'a' x 'c' | 'a' y 'd' | 'b' y 'c' | 'b' x 'd'; x: 'e'; y: 'e';`

describe('IELR', () => {
  test.each(['other', 'cex'])('is suggested where it removes the conflict, under -W%s', (warnings) => {
    expect(analyzed(MERGED, { warnings }).text).toContain('`%define lr.type ielr` removes it')
    expect(analyzed(`%define lr.type ielr\n${MERGED}`, { warnings }).text).toBe('')
  })

  test('is not suggested where a longer prefix keeps the conflict', () => {
    const { text } = analyzed(`${MERGED}\ns: 'f' 'f' x 'c' 'g' | 'f' 'f' y 'c' 'h';`)
    expect(text).toContain('reduce/reduce conflict on')
    expect(text).not.toContain('ielr')
  })

  test('is suggested whenever it would leave a random grammar free of conflicts', () => {
    let cured = 0
    for (let seed = 0; seed < 300; seed++) {
      const random = createRandom(seed)
      const grammar = randomGrammar(random, { nonterminals: 2, precedence: false })
      const pick = () => random.pick(grammar.tokens)
      for (const rhs of ['x', 'y', 'x', 'y'].map((name, at) => [at < 2 ? `'p'` : `'q'`, name, pick()])) {
        grammar.rules.push({ lhs: 'n0', rhs })
      }
      const source = `${printGrammar(grammar)}x: 'z'; y: 'z';`
      const { automaton, text } = analyzed(source)
      if (automaton.conflicts.length === 0) continue
      if (analyzed(source, { define: ['lr.type=ielr'] }).automaton.conflicts.length > 0) continue
      expect(text, source).toContain('lr.type ielr')
      cured++
    }
    expect(cured).toBeGreaterThan(10)
  })
})

describe('following the precedence hint settles the conflict as it says', () => {
  const ELSE = `%%\ns: 'i' s | 'i' s 'e' s | 'x';`
  const LIST = `%%\ns: i | s i; i: l PREC; l: 'x' | l 'x';`
  test.each([
    ['', `%%\ne: e '-' e | 'n';`, "declare `%left '-'` to reduce, or `%right '-'` to shift", `%right '-'`, `%left '-'`],
    [
      `%precedence '-'`,
      `%%\ne: e '-' e | 'n';`,
      `change the %precedence of '-' to %left to reduce, or to %right to shift`,
      `%right '-'`,
      `%left '-'`,
    ],
    ['', ELSE, "declare `%precedence 'i'` and then `%precedence 'e'` to shift", `'i' 'e'`, `'e' 'i'`],
    [`'i'`, ELSE, "declare `%precedence 'e'` after the precedence of 'i' (line 1) to shift", `'i' 'e'`, `'e' 'i'`],
    [`'e'`, ELSE, "declare `%precedence 'i'` before the precedence of 'e' (line 1) to shift", `'i' 'e'`, `'e' 'i'`],
    [
      '',
      LIST,
      "add `%prec RULE_PREC` to the rule, and declare `%precedence RULE_PREC` and then `%precedence 'x'` to shift",
      `RULE_PREC 'x'`,
      `'x' RULE_PREC`,
    ],
    ['', `%%\ns: s PREC | 'x';`, 'and then `%precedence YYEOF` to shift', 'RULE_PREC YYEOF', 'YYEOF RULE_PREC'],
  ])('%s %j', (before, rules, hint, toShift, toReduce) => {
    const declare = (text: string) => (text.startsWith('%') ? text : text.replace(/\S+/g, '%precedence $&'))
    expect(analyzed(`${declare(before)}\n${rules.replace('PREC', '')}`).text).toContain(hint)
    for (const [outcome, declarations] of Object.entries({ shift: toShift, reduce: toReduce })) {
      const { automaton } = analyzed(`${declare(declarations)}\n${rules.replace('PREC', '%prec RULE_PREC')}`)
      expect(automaton.conflicts).toEqual([])
      expect(automaton.states.flatMap(({ resolutions }) => resolutions)).toMatchObject([{ outcome }])
    }
  })
})
