// A grammar that is not ported, or has dropped its actions, with a scanner in TypeScript.
import { describe, expect, test } from 'vitest'
import { generateFrom, load } from '../../../../tests/support/load.js'
import { problems, SHAPES } from './helpers.js'

const RULES = "%token NUM WORD\n%%\nsum: NUM | sum '+' NUM | WORD;\n"

const IN_C = `%{
#include <stdio.h>
static int quote = '"';
%}
%union { int number; char *text; }
%parse-param {int *total}
%token <number> NUM
%token <text> WORD
%type <number> sum
%%
sum: NUM | sum '+' NUM { int next = $1 + $3; *total = $$ = next; } | WORD { $$ = strlen($1); };
%%
int main(void) { return yyparse(NULL); }
`

const SCANNER = `%{
function toNumber(text: string) { return Number(text) }
%}
%%
[0-9]+  { yylval = toNumber(yytext); return NUM }
[a-z]+  return WORD
" "     ;
<<LITERALS>>
`

const options = (actions: string, scanner = SCANNER) => ({
  define: [`api.actions=${actions}`, 'api.scanner=g.l'],
  files: { 'g.l': scanner },
})

function leavesOf(tree: any): unknown[] {
  if (tree.children) return tree.children.flatMap(leavesOf)
  return ['value' in tree ? [tree.text, tree.value] : tree.text]
}

describe('an untouched grammar', () => {
  test('recognises text', () => {
    const { tryParse } = load(IN_C, options('none'))
    expect(tryParse('1+2')).toEqual({ ok: true, value: undefined, errors: [] })
    expect(tryParse('1+').errors[0].message).toBe('1:3: syntax error, unexpected end of file, expecting NUM')
  })

  test.each([
    ['C', IN_C],
    ['only an epilogue in C', `${RULES}%%\nint main(void) { return 0; }`],
    ['only a parameter in C', `%param {yyscan_t scanner}\n${RULES}`],
    ['C++', `%language "c++"\n%code requires { class Driver; }\n%param {Driver &driver}\n${RULES}`],
    ['Java', `%language "Java"\n%code imports { import java.io.*; }\n%code lexer { Reader in; }\n${RULES}`],
    ['a qualifier of its skeleton', `%code pre-printer { use (yyo); }\n${RULES}`],
    ['a %lex block', `%lex\n${SCANNER}/lex\n${IN_C}`],
  ])('gives a tree of the text: %s', (_, grammar) => {
    expect(leavesOf(load(grammar, options('tree')).parse('1+20'))).toEqual([['1', 1], '+', ['20', 20]])
  })

  test('may have any qualifier without a scanner too', () => {
    expect(problems(`%code pre-printer {}\n${RULES}`, { define: ['api.actions=none'] })).toEqual([])
  })

  test('lends the members of its %union to yylval', () => {
    const scanner = '%%\n[0-9]+ { yylval.number = +yytext; return NUM }\n[a-z]+ return WORD\n<<LITERALS>>'
    expect(leavesOf(load(IN_C, options('tree', scanner)).parse('7'))).toEqual([['7', 7]])
  })

  test('does not read the scanner beside it', () => {
    const generated = generateFrom(IN_C, { define: ['api.actions=none'], files: { 'g.l': '%%\n. return *yytext;' } })
    expect([generated.diagnostics, generated.analysis.readsText]).toEqual([[], false])
  })

  test('is told of a scanner that is in C too', () => {
    const found = generateFrom(IN_C, options('none', '%{\n#include "g.tab.h"\n%}\n%%\n. ;')).diagnostics
    expect(found).toMatchObject([{ file: 'g.l', message: 'this code is C or C++, but Gaur reads TypeScript' }])
  })
})

describe('a grammar in TypeScript', () => {
  const scanner = '%%\n[0-9]+ { yylval = scale * twice(+yytext); return NUM }\n[a-z]+ return WORD\n<<LITERALS>>'

  test('keeps its code and its parameters for the scanner', () => {
    const grammar = `%{ const twice = (n: number) => 2 * n %}\n%param {scale: number}\n${RULES}`
    expect(leavesOf(load(grammar, options('tree', scanner)).parse('3', 10))).toEqual([['3', 60]])
  })

  test.each([
    ['a slip', '%{ const twice = (n: number) => 2 * %}', 'syntax error'],
    ['some code still in C', '%{ const twice = 2 %}\n%code { int count; }', 'this code is C'],
    ['a misspelt qualifier', '%code requiers { const twice = 2 }', 'unknown %code qualifier'],
  ])('is not taken for C because of %s', (_, declarations, message) => {
    expect(problems(`${declarations}\n${RULES}`, options('tree', scanner))).toEqual([expect.stringContaining(message)])
  })
})

describe('a leaf has a value', () => {
  test.each(SHAPES)('only if its own match set one: $shape', ({ rule, declaration }) => {
    const scanner = `%%
[0-9]+  { if (yytext !== '0') yylval = yytext; return NUM }
" "     { yylval = 'skipped' }
[a-z]+  return WORD
<<LITERALS>>${rule}`
    const { parse } = load(`${declaration}\n${RULES}`, options('tree', scanner))
    expect(leavesOf(parse('1 +0+ 2'))).toEqual([['1', '1'], '+', '0', '+', ['2', '2']])
  })

  test('under GLR', () => {
    const { parse } = load(
      "%glr-parser\n%token NUM WORD\n%%\ns: a NUM '+' | b NUM WORD; a: NUM; b: NUM;",
      options('tree'),
    )
    expect(leavesOf(parse('1 2+'))).toEqual([['1', 1], ['2', 2], '+'])
  })

  test('if its token came with one', () => {
    const { parse } = load(RULES, options('tree'))
    const tokens = [
      { type: 'NUM', text: '0', value: 0 },
      { type: '+', text: '+' },
      { type: 'NUM', text: '1', value: null },
    ]
    expect(leavesOf(parse(tokens))).toEqual([['0', 0], '+', ['1', null]])
  })
})

describe('a scanner in place of a grammar', () => {
  const words = '%%\n[a-z]+ return WORD\n[0-9]+ { return NUMBER; }\n" " ;\n'

  test.each([
    ['words.l', 'words.y'],
    ['words.ll', 'words.yy'],
    ['words.lex', 'words.y'],
  ])('%s is shown a grammar that works', (filename, grammarName) => {
    const { diagnostics } = generateFrom(words, { filename })
    expect(diagnostics).toMatchObject([
      { message: expect.stringContaining(`a scanner needs a grammar: give Gaur ${grammarName}`) },
    ])
    const grammar = diagnostics[0].notes[0].message.split(' is: ')[1]
    const { parse } = load(grammar, { filename: grammarName, files: { [filename]: words } })
    expect(parse('one 2')).toEqual(['one', '2'])
  })

  test('a grammar may still have such a name', () => {
    expect(problems(RULES, { filename: 'odd.l' })).toEqual([])
  })
})
