import { readdirSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { gaur } from '../support/command.js'
import { scratchFolder, writeFiles } from '../support/tools.js'
import { project, SAME, tsc, tsconfig, VERSIONS } from './typescript.js'

const CALC = `%{
import type { Env } from './env.js'
/** Not exported, but part of the result. */
interface Assignment { name: string; value: number }
export type Operator = '+' | '-'
export const PRECISION = 2
export const FIRST = NUM
const secret = 1
export function round(value: number): number { return +value.toFixed(PRECISION + secret) }
interface Location { own: true }
export const here: Location = { own: true }
%}
%lex
%%
[0-9]+   { yylval = Number(yytext) * radix; return NUM }
[a-z]+   return NAME
<<LITERALS>>
/lex
%define api.push-pull both
%define api.token.constructor
%locations
%parse-param {env: Env}
%lex-param {radix: number}
%token <number> NUM
%token <string> NAME
%type <number> expr
%type <Assignment> assignment
%start expr assignment
%%
assignment: NAME '=' expr { $$ = { name: $1, value: $3 } };
expr: NUM | NAME { $$ = env.get($1) ?? 0 };
`

const JSON_GRAMMAR = String.raw`%{
export type Json = string | number | boolean | null | Json[] | { [key: string]: Json }
%}
%lex
%%
[ \t\r\n]+                              ;
\"([^"\\]|\\.)*\"                       { yylval = JSON.parse(yytext); return STRING }
-?[0-9]+(\.[0-9]+)?([eE][-+]?[0-9]+)?   { yylval = Number(yytext); return NUMBER }
<<LITERALS>>
/lex
%token <string> STRING
%token <number> NUMBER
%type <Json> value
%type <boolean | null> constant
%type <Json[]> array
%type <{ [key: string]: Json }> object
%type <[string, Json]> member
%%
value: STRING | NUMBER | constant | array | object;
constant: "true" { $$ = true } | "false" { $$ = false } | "null" { $$ = null };
array: '[' separated_list(',', value) ']' { $$ = $2 };
object: '{' separated_list(',', member) '}' { $$ = Object.fromEntries($2) };
member: STRING ':' value { $$ = [$1, $3] };
`

const SUGAR = `%{ import { same } from './same.js' %}
%token <number> N
%token <string> S
%rule pair(X, Y) <[X, Y]>: X Y { $$ = [$1, $2] };
%%
s: N? S* ';' N+ (',' S) (N '=' S) pair(N, S)+ separated_list(',', pair(S, N)) {
  const values = [$1, $2, $4, $5, $6, $7, $8] as const
  same<typeof values, readonly [number | undefined, string[], number[], string, [number, string], [number, string][], [string, number][]]>(true)
};
`

const GRAMMARS = {
  'calc.y': CALC,
  'json.y': JSON_GRAMMAR,
  'sugar.y': SUGAR,
  'union.yy': '%union { n: number; s: string }\n%token <n> N\n%type <s> s\n%%\ns: N { $$ = String($1) };',
  'apart.y': '%define api.scanner "lexer/apart.l"\n%token <Word> W\n%type <Word> s\n%%\ns: W;',
  'all.y': '%define api.value.type {bigint}\n%token N\n%%\ns: N;',
  'untyped.y': '%token N\n%%\ns: N;',
  'tree.y': '%define api.actions tree\n%token N\n%%\ns: N;',
}

const USE = `import calc, { parse, tryParse, tokenize, expectedAfter, Token, ParseError, make_NUM, round, here, FIRST, PRECISION, type Operator } from './calc.y'
import json, { type Json } from './json.y'
import union from './union.yy'
import apart from './apart.y'
import old, { parser } from './old.jison'
import all from './all.y'
import untyped from './untyped.y'
import tree from './tree.y'
import { same } from './same.js'
// @ts-expect-error
import { secret, type Assignment } from './calc.y'

const env = new Map<string, number>()
const number = calc.parse('1', env, 10)
same<typeof number, number>(true)
const chosen = parse('a=1', env, 10, { start: 'assignment', filename: 'in' })
same<typeof chosen, { name: string; value: number }>(true)
const result = tryParse('1', env, 10)
if (result.ok) same<typeof result.value, number>(true)
else same<(typeof result.errors)[0]['expected'], string[]>(true)
const pushed = calc.createPushParser(env, 10, { start: 'assignment' }).end()
same<typeof pushed, typeof chosen>(true)
const streamed = await calc.parseStream((async function* () { yield '1' })(), env, 10)
same<typeof streamed, number>(true)
for (const { location } of tokenize('1', 10)) parse([make_NUM(1, location)], env, 10)
same<ReturnType<typeof expectedAfter>[number]['name'], string>(true)
same<typeof Token.NUM | typeof FIRST, 258>(true)
same<[typeof PRECISION, Operator, typeof round, typeof here], [2, '+' | '-', (value: number) => number, { own: true }]>(true)
export const describe = (error: unknown): ParseError | undefined => (error instanceof ParseError ? error : undefined)
same<ReturnType<typeof json.parse>, Json>(true)
same<ReturnType<typeof union.parse>, string>(true)
same<ReturnType<typeof all.parse>, bigint>(true)
same<ReturnType<typeof untyped.parse>, any>(true)
same<ReturnType<typeof apart.parse>['yytext'], string>(true)
new old.Parser().parse('a').anything(parser.yy.anything)
tree.parse([]).symbol satisfies string

${[
  "calc.parse('1', env, 10).toUpperCase()",
  "calc.parse('1')",
  "calc.parse('1', {}, 10)",
  'calc.parse(1, env, 10)',
  "calc.parse('1', env, 10, { start: 'other' })",
  "calc.parse('1', env, 10, { onErorr() {} })",
  "calc.parse<'assignment'>('1', env, 10, { start: 'expr' })",
  "tryParse('1', env, 10).value",
  "tokenize('1', env)",
  "make_NUM('1', tokenize('', 10)[Symbol.iterator]().next().value.location)",
  'Token.OTHER',
  'json.createPushParser()',
  "json.parse('', { start: 'array' })",
  'tree.parse([]).kids',
]
  .map((misuse) => `// @ts-expect-error\n${misuse}`)
  .join('\n')}
`

const SUPPORT = {
  'lexer/apart.l': "%{\nimport type { Word } from './word.js'\n%}\n%%\n.+ { yylval = { yytext }; return W }\n",
  'lexer/word.ts': 'export interface Word { yytext: string }',
  'old.jison': "%%\ns: 'a' { return yy.anything };",
  'same.ts': SAME,
  'env.ts': 'export type Env = Map<string, number>',
}

describe.each(VERSIONS)('with TypeScript %s', (version) => {
  test('importers get exact types under nodenext and bundler, and the actions pass', () => {
    const folder = project(version, {
      ...GRAMMARS,
      ...SUPPORT,
      'use.ts': USE,
      'tsconfig.json': tsconfig(),
      'bundler.json': tsconfig({ module: 'esnext', moduleResolution: 'bundler', types: ['gaur/client'] }),
    })
    expect(gaur(['types', 'old.jison', ...Object.keys(GRAMMARS)], { cwd: folder })).toEqual({
      status: 0,
      stdout: '',
      stderr: '',
    })
    expect(tsc(folder)).toBe('')
    expect(tsc(folder, '--project', 'bundler.json')).toBe('')
    expect(gaur(['check', ...Object.keys(GRAMMARS)], { cwd: folder })).toEqual({ status: 0, stdout: '', stderr: '' })
  })

  test('gaur/client types any grammar loosely', () => {
    const folder = project(version, {
      'tsconfig.json': tsconfig({ allowArbitraryExtensions: false }),
      'use.ts': `/// <reference types="gaur/client" />
import a, { tokenize, ParseError, Token } from './a.y'
import b, { tryParse } from './b.yy'
import c, { parser } from './c.jison'
a.parse(tokenize('1'), Token['A']).anything + b.parse('') + c.parse('') + parser.yy
tryParse('').errors satisfies ParseError[]
// @ts-expect-error
b.parse(1)`,
    })
    expect(tsc(folder)).toBe('')
  })
})

test('the content mapper gives importers the same types', () => {
  const config = tsconfig({}, { contentMappers: [{ package: 'gaur' }] })
  const folder = project('7.1', { ...GRAMMARS, ...SUPPORT, 'use.ts': USE, 'tsconfig.json': config })
  expect(tsc(folder, '--runExternalCode')).toBe('')
})

test('the five rules parse JSON', () => {
  const value = { a: [1, -2.5e30, [], {}], 'b"': { c: null, d: true, e: false } }
  const { stdout } = gaur(['run', 'json.y'], { cwd: scratchFolder(GRAMMARS), input: JSON.stringify(value) })
  expect(JSON.parse(stdout)).toEqual(value)
})

test('gaur types writes only on change, and keeps the old types of a broken grammar', () => {
  const cwd = scratchFolder({ 'a.y': GRAMMARS['untyped.y'], 'b.y': GRAMMARS['all.y'] })
  const snapshot = (name) => [statSync(join(cwd, name)).mtimeMs, readFileSync(join(cwd, name), 'utf8')]
  gaur(['types', 'a.y', 'b.y'], { cwd })
  const before = ['a.d.y.ts', 'b.d.y.ts'].map(snapshot)
  writeFiles(cwd, { 'a.y': '%{ export const a = * %}\n%%\ns: ;', 'c.y': GRAMMARS['all.y'] })
  const { status, stderr } = gaur(['types', 'a.y', 'absent.y', 'b.y', 'c.y'], { cwd })
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^a\.y:1\.21: error[^]*^gaur: absent\.y: cannot read/m)])
  expect(['a.d.y.ts', 'b.d.y.ts'].map(snapshot)).toEqual(before)
  expect(readdirSync(cwd)).toContain('c.d.y.ts')

  gaur(['types', '-Dapi.push-pull=both', 'b.y'], { cwd })
  expect(snapshot('b.d.y.ts')[1]).toContain('createPushParser')
  expect(gaur(['types'], { cwd })).toMatchObject({ status: 1, stderr: expect.stringContaining('missing operand') })
})
