import { describe, expect, test } from 'vitest'
import { load } from '../../../../tests/support/load.js'
import { grammarFor, SHAPES, splitter } from './helpers.js'

describe.each(SHAPES)('$shape', ({ rule, declaration }) => {
  const valuesOf = (scanner: string, text: string, declarations = '', ...params: unknown[]) =>
    load(grammarFor(scanner + rule, `${declaration} ${declarations}`)).parse(text, ...params)

  test('a var belongs to one run of one action', () => {
    const scanner = `  const outer = 'module'
%%
  let count = 'parse'
a { var outer = 1; for (var count = 0; count < 2; count++); if (count) { var given = 3 } yylval = outer + count + given; return A }
b { yylval = [outer, count, given]; return B }
c { var runs; runs = (runs ?? 0) + 1; if (runs > 1) return C }
d { var kind = yyleng ? C : undefined; if (!kind) break; return kind }
e { var done = true; if (done) yyterminate() }`
    expect(valuesOf(scanner, 'abccdea', '%param {given: string}', 'p')).toEqual([6, ['module', 'parse', 'p'], 'd'])
  })

  test.each([
    `['x'].map((yytext) => yytext)[0]`,
    `['x'].map(yytext => { return yytext })[0]`,
    `['x'].map((yytext: string): string => yytext)[0]`,
    `(function ({ yyleng }, ...yylloc) { return yyleng + yylloc })({ yyleng: 'x' })`,
    `(function same<T>(yytext: T): T { return yytext })('x')`,
    `new (class { constructor(readonly yytext: string) {} })('x').yytext`,
    `({ call(input: () => string) { return input() } }).call(() => 'x')`,
    `(() => { const other = 1, yylval = 'x'; return yylval })()`,
    `(() => { for (const yylineno of 'x') return yylineno })()`,
    `(() => { function unput() { return 'x' } return unput() })()`,
    `(() => { try { throw 'x' } catch (yytext) { return yytext } })()`,
    `[() => 'x'].map((Number) => Number(yytext))[0]`,
  ])("a local hides flex's name only where it is in scope: %s", (expression) => {
    const scanner = `%%\nab { yyless(1); const inner = ${expression}\nyylval = inner + yytext + yyleng + yylineno; return A }\nb ;`
    expect(valuesOf(scanner, 'ab')).toEqual(['xa11'])
  })

  test('any local may be returned, and a token named in a list still is one', () => {
    expect(
      valuesOf('%%\na try { throw B } catch (type) { return type }\nb { yylval = [1, B].length; return B }', 'ab'),
    ).toEqual(['a', 2])
  })

  test('blocks of per-parse code do not run into each other', () => {
    expect(valuesOf('%%\n%{\nlet count = 0\n%}\n%{\n[count] = [1]\n%}\na { yylval = count; return A }', 'a')).toEqual([
      1,
    ])
  })

  test("a start condition with a token's name is known in a choice, a switch and a comparison", () => {
    const scanner = `%x A
%%
a     BEGIN(yyleng > 0 ? A : INITIAL)
<A>b  switch (YY_START) { case INITIAL: return C; case A: return B }
<A>c  { yy_push_state(A); return yy_top_state() === A && A == yy_top_state() ? A : C }`
    expect(splitter(scanner + rule, declaration)('abc')).toBe('B:b A:c')
  })
})
