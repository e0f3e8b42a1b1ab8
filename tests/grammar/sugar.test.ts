import { analyze } from '@gaur/core'
import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping'
import { describe, expect, test } from 'vitest'
import { generateFrom, load } from '../support/load.js'
import { project, tsc, tsconfig, VERSIONS } from '../types/typescript.js'
import { read, rulesOf, typesOf } from './read.js'

const HEAD = `%lex
%%
" "     ;
[0-9]+  { yylval = Number(yytext); return N }
.       return yytext
/lex
%token <number> N
`
const PAIR = '%rule pair(X, Y) <[X, Y]>: X Y { $$ = [$X, $2] };'

describe.each([
  ['deterministic', ''],
  ['GLR', '%glr-parser'],
])('values in a %s parser', (_, directive) => {
  test.each<[string, Record<string, unknown>]>([
    ["s: N (',' N)* { $$ = $2 }", { '1,2,3': [2, 3], 1: [] }],
    ['%rule s: N+', { '1 2': [1, 2] }],
    ['s: N?', { '': undefined, 1: 1 }],
    ["s: (N+ ';')+", { '1 2; 3;': [[1, 2], [3]] }],
    ["s: (N ':' N | '-' N { $$ = -$N } | '+' | '(' ')')*", { '1:2 -3 + ()': [[1, 2], -3, '+', []] }],
    ["s: N*[left] '/' N*[right] { $$ = [$left, $right] }", { '1 / 2 3': [[1], [2, 3]], '/': [[], []] }],
    [`s: pair(N, pair(N?, ';')); ${PAIR}`, { '1 2;': [1, [2, ';']], '1;': [1, [undefined, ';']] }],
    ["s: delimited('[', separated_list(',', N), ']')", { '[]': [], '[1,2,3]': [1, 2, 3] }],
    ["s: preceded('a', N)* terminated(nonempty_list(N), ';') { $$ = [$1, $2] }", { 'a1 a2 3;': [[1, 2], [3]] }],
    ["s: option(N) '.' list('x') { $$ = [$option, $list] }", { '1.xx': [1, ['x', 'x']] }],
    ['s: list(N); %rule list(X): X | X list(X) { $$ = $1 + $2 }', { '1 2 3': 6 }],
    [
      `%left '+'; %left '*'; s: N | s[a] op s[b] { $$ = $op($a, $b) }
       %inline op: '+' { $$ = (a: number, b: number) => a + b } | '*' { $$ = (a: number, b: number) => a * b }`,
      { '1+2*3+4': 11 },
    ],
    [
      `s: opt('-') N two opt('!') { $$ = [$1, $2, $3, $4] }
       %rule %inline opt(X): %empty | X; %inline two: N opt(N) ';' { $$ = { $N, $opt }; if ($N) return; $$ = 'zero' }`,
      {
        '1 2;': [undefined, 1, { $N: 2 }, undefined],
        '-1 2 3;!': ['-', 1, { $N: 2, $opt: 3 }, '!'],
        '1 0;': [undefined, 1, 'zero', undefined],
      },
    ],
    ["s: sum '.'; %inline sum: N N { $$ += $2 }", { '1 2.': 3 }],
    [
      `s: N some preceded('=', N) { $$ = $1 + $3 } '.' { $$ = $2 * $4 }
       %inline some: 'a' { $$ = 2 } | 'b' { $$ = 3 } 'c' { $$ = $2 }`,
      { '1 a = 4.': 10, '1 b c = 4.': 15 },
    ],
    [
      `s: N span N { $$ = [$2, @2.start.offset, @2.last_column, @3.start.offset] }
       %inline span: %empty { $$ = 0 } | 'a' 'b' { $$ = @$.end.offset - @1.start.offset }`,
      { '1 a  b 2': [4, 2, 7, 7], '1  2': [0, 1, 2, 3] },
    ],
  ])('%s', (rules, cases) => {
    const { parse } = load(`${HEAD}${directive}\n%%\n${rules}`, { warnings: 'error' })
    for (const [input, value] of Object.entries(cases)) expect(parse(input)).toEqual(value)
  })
})

test('GLR readings that share a list do not see each other grow it', () => {
  const { parse } = load(`${HEAD}%glr-parser %{ const both = (a: any, b: any) => [a, b].sort() %}
    %% s: N* '.' %merge <both> { $$ = $1.join() } | N* N '.' %merge <both> { $$ = $1.join() }`)
  expect(parse('1 2 3.')).toEqual(['1,2', '1,2,3'])
})

test('the macros work in an inline action, and its code maps to where it was written', () => {
  const source = `${HEAD}%%\ns: N check { $$ = $2 }\n%inline check: N {\n  if ($1 === 0) YYABORT; $$ = Math.sqrt($1) }`
  const { parse, tryParse } = load(source)
  expect(parse('1 9')).toBe(3)
  expect(tryParse('1 0').ok).toBe(false)
  const { code, map } = generateFrom(source)
  const lines = code!.slice(0, code!.indexOf('Math.sqrt')).split('\n')
  const place = originalPositionFor(new TraceMap(map!), { line: lines.length, column: lines.at(-1)!.length })
  expect(place).toMatchObject({ line: 11, column: 30 })
})

test('rules are named as written, and the same sugar is the same nonterminal', () => {
  expect(rulesOf(`%token N "n" %% s: (',' N)* | N+ ';' | nonempty_list("n") '.' | (',' N)`)).toEqual([
    "s: (',' N)*",
    "s: N+ ';'",
    "s: N+ '.'",
    "s: (',' N)",
    `(',' N): ',' "n"`,
    "(',' N)*:",
    "(',' N)*: (',' N)* (',' N)",
    'N+: "n"',
    'N+: N+ "n"',
  ])
})

test.each([
  "s: N* 'a' | N* 'b'",
  "s: (N ',')* N",
  "s: N (',' N)* ','?",
  "s: separated_nonempty_list(',', N) ','?",
  "s: preceded('a', N) 'x' | 'a' N 'x' 'y'",
  "s: opt(N) 'a' 'b' | 'a' 'c'; %inline opt(X): %empty | X",
])('%s has no conflict', (rules) => {
  expect(analyze(`%token N %% ${rules}`, { filename: 'g.y' })).toMatchObject({ conflicts: [], diagnostics: [] })
})

test('types follow through', () => {
  expect(
    typesOf(`%token <number> N <'a' | 'b'> A %token U ${PAIR}
      %% s: N? A* U+ (N ',' A | A) pair(N*, A) <Date>(U { $$ = new Date() })`),
  ).toMatchObject({
    'N?': 'number | undefined',
    'A*': "('a' | 'b')[]",
    'U+': 'any[]',
    "(N ',' A | A)": "([number, 'a' | 'b']) | ('a' | 'b')",
    'pair(N*, A)': "[number[], ('a' | 'b')]",
    '(U)': 'Date',
  })
  expect(typesOf('%union { n: number } %token <n> N %% s: N*')['N*']).toBe("(YYSTYPE['n'])[]")
})

test('the made-up code passes the strictest checks, and a wrong inline action does not', () => {
  const rules = (sign: string) => `${HEAD}%token <string> '+' '-'
    %type <[number[], '+' | '-' | undefined, [number, number | undefined][], number]> s
    %% s: delimited('[', separated_list(',', N), ']') sign pair(N, preceded('=', N)?)+ unused {
      $$ = [$1, $sign === '-' ? '-' : $sign, $3, @sign.first_line] }
    %inline sign <'+' | '-' | undefined>: %empty | '+' { $$ = '+'; return } | '-' { $$ = ${sign} }
    %inline unused <number>: ';' { $$ = 1 }
    ${PAIR}`
  const folder = project(VERSIONS.at(-1), {
    'tsconfig.json': tsconfig(),
    'right.ts': generateFrom(rules("'-'")).code,
    'wrong.ts': generateFrom(rules('0')).code,
  })
  expect(JSON.stringify(tsc(folder)).match(/\w+\.ts\(/g)).toEqual(['wrong.ts('])
})

const doubling = Array.from({ length: 30 }, (_, n) => `%rule f${n}(X): f${n + 1}(X?) f${n + 1}(X*);`).join(' ')

test.each(
  [
    ['s: lsit(N)', '1.16-19: error: there is no %rule lsit; did you mean list?'],
    ['s: list(N, N)', 'list takes 1 symbol in parentheses, not 2'],
    ['s: list(N); list: N', "hides the library's"],
    ['s: f; %rule f(X): X', 'f takes 1 symbol'],
    ['s: f(N); %rule f(X): X(N)', 'cannot be called'],
    ['s: f(N); %rule f(X): X; %rule f(X): X X', 'f is defined twice'],
    ['s: error; %rule error: N', 'error is defined twice'],
    ['s: f(N); %rule f(X): X; %type <T> f;', 'f has parameters'],
    ['s: N; %rule f(X): X; %start f;', 'f has parameters'],
    ['s: f(N, N); %rule f(X, X): X', 'two parameters X'],
    ['s: N; %rule f(X): X', 'warning: %rule f is never used'],
    ['s: list(nope)', '1.21-24: error: symbol nope'],
    ["s: f(N) f('a'); %rule f(X): X { $2 }", '$2 is out of range'],
    ['s: N* { $N }', 'as in N*[N]'],
    ['s: a; %inline a: N | a N', 'a uses itself'],
    ['s: a { $1 } N; %inline a: N { $$ = 1 }', 'only a final action'],
    ['s: f(N); %rule f(X): X | f(X*) | f(X?)', 'limit.nesting'],
    [`s: f(N); %rule f(X) <[X, X]>: X | f(pair(X, X)); ${PAIR}`, 'limit.nesting'],
    [`s: ${'('.repeat(50_000)}`, 'limit.nesting'],
    [`s: N${'?'.repeat(50_000)}`, 'limit.nesting'],
    [`s: f0(N); ${doubling} %rule f30(X): X`, 'limit.lr-states'],
    [`s: ${'a '.repeat(40)}; %inline a: N | N N`, 'limit.lr-states'],
  ].map(([rules, part]) => ({ rules, part })),
)('a faulty grammar says "$part"', ({ rules, part }) => {
  expect(read(`%token N %% ${rules}`, { define: ['limit.lr-states=5000'] }).messages).toEqual([
    expect.stringContaining(part),
  ])
})
