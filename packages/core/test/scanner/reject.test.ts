import { describe, expect, test } from 'vitest'
import { generateFrom, load } from '../../../../tests/support/load.js'
import { grammarFor, scannerProblems, SHAPES, splitter } from './helpers.js'

describe.each(SHAPES)('REJECT: $shape', ({ rule, declaration }) => {
  const build = (scanner: string, declarations = '') =>
    load(grammarFor(scanner + rule, `${declaration}\n${declarations}`))
  const split = (scanner: string) => splitter(scanner + rule, declaration)

  test('goes on to later rules of the same length, then to shorter matches', () => {
    const log = []
    const rules = `%%
[a😀]+   { log.push('1' + yytext); REJECT }
a😀/a    { log.push('2' + yytext); REJECT }
a😀a?    { log.push('3' + yytext); if (yyleng > 3) REJECT; return A }
a        return B`
    expect(build(rules, '%param {log: string[]}').parse('a😀a', log)).toEqual(['a😀', 'a'])
    expect(log).toEqual(['1a😀a', '2a😀', '3a😀a', '1a😀', '3a😀', '1a'])
  })

  test('with no match left, one character is an invalid token', () => {
    const [error] = build('%%\nab+ REJECT\nc return A').tryParse('cabb').errors
    expect([error.token, error.text, error.location.start.column]).toEqual(['invalid token', 'a', 2])
  })

  test('undoes what the action has done to the match', () => {
    const rules =
      '%%\nm yymore()\nabc { yyless(1); yytext = "?"; yylval = 1; unput("zz"); REJECT }\nab return A\nc return B'
    expect(build(rules).parse('mabc')).toEqual(['mab', 'c'])
    expect(build(rules.replace('unput("zz");', '')).parse('mabc')).toEqual(['mab', 'c'])
  })

  test('counts each line once', () => {
    const { tokenize } = build('%%\na\\n+ REJECT\na return A\n\\n ;', '%locations')
    expect(Array.from(tokenize('a\n\na\na'), ({ location }) => location.start.line)).toEqual([1, 3, 4])
  })

  test('a later search may pass through the rejected text', () => {
    const rules = '%%\n"<"[^>!]*">" { if (yyleng > 4) REJECT; return A }\n"("[^)]*")" return C\n. return B'
    expect(split(rules)('(<aa<b>')).toBe('B:( B:< B:a B:a A:<b>')
  })

  test('works in a loop, and in an action with a var', () => {
    const rules = `%%\n[a-z]+ { for (var one of yytext) if (one === 'x') REJECT; return A }\nx return B`
    expect(split(rules)('abxc')).toBe('A:ab B:x A:c')
  })
})

test('a scanner with REJECT is still coded directly, and one without has no code for it', () => {
  const codeFor = (action: string) => generateFrom(grammarFor(`%%\n"/"[^/]+"/" ${action}\n"/" return B\n" " ;`)).code
  expect(codeFor('{ if (yyleng > 3) REJECT; return A }')).not.toMatch(/yydfa|YYLexeme/)
  expect(codeFor('return A')).not.toMatch(/yychoice|yybestChoice/)
})

test('a rule that only REJECT can reach gets no warning', () => {
  expect(scannerProblems('%option reject\n%%\na+ REJECT\na return A\na return B')).toEqual([
    '6.1 warning: rule cannot be matched',
  ])
})

test.each([
  ['a { [1].forEach(() => { REJECT }) }', '3.25 error: REJECT must be a statement of the action itself'],
  ['a yyleng > 1 && REJECT', '3.17 error: REJECT must be a statement of the action itself'],
  ['%{\nREJECT\n%}\na ;', '4.1 error: REJECT must be a statement of the action itself'],
  ['<<EOF>> REJECT', '3.9 error: an <<EOF>> rule has no match to REJECT'],
])('%j is refused', (rules, problem) => {
  expect(scannerProblems(`%%\n${rules}`)).toEqual([problem])
})

test("a REJECT that is the grammar's own stays so", () => {
  expect(splitter('%%\nr return REJECT', '%token REJECT')('r')).toBe('REJECT:r')
  expect(splitter('%%\nr { REJECT(); return A }', '%{ function REJECT() {} %}')('r')).toBe('A:r')
  expect(scannerProblems('%%\nr REJECT', '%token REJECT')).toEqual([expect.stringContaining('this does nothing')])
})
