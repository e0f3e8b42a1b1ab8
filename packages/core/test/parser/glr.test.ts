import { expect, test } from 'vitest'
import { load } from '../../../../tests/support/load.js'
import { parserFor, thrownBy } from './support.js'

const glr = (rules: string, declarations = '') => parserFor(rules, `%glr-parser\n${declarations}\n`)
const operands = (count: number) => Array.from({ length: count }, () => '1').join('+')

const COUNTING = "e: e '+' e %merge <add> { $$ = $1 * $3 } | N { $$ = 1 };\n%%\nconst add = (a, b) => a + b"

const declarations = (first: string, second: string) => `
  l: %empty { $$ = [] } | l s { $1.push($2) };
  s: e ';' ${first} | d ';' ${second} | error ';' { $$ = 'error' };
  e: ID { log.push('e'); } | 'T' '(' e ')' { $$ = 'cast ' + $3 } | e '+' ID { $$ = $1 + ' + ' + $3 };
  d: 'T' '(' v ')' { $$ = 'declare ' + $3 } | 'T' '(' v ')' '=' ID { $$ = 'init ' + $3 };
  v: ID { log.push('v') };
  %%
  export const log = []
  const both = (a, b) => a + ' or ' + b`

test('each reading is merged once, in polynomial time', () => {
  const { parse } = glr(COUNTING)
  expect([1, 3, 5, 30].map((count) => parse(operands(count)))).toEqual([1, 2, 14, 1002242216651368])
})

test('only the actions of the reading that survives are run', () => {
  const { parse, log } = glr(declarations('', ''))
  expect(parse('T(x) + y; T(x) = y;')).toEqual(['cast x + y', 'init x'])
  expect(log).toEqual(['e', 'v'])
})

test('%dprec chooses a reading, and %merge gets them in the order that Bison gives', () => {
  expect(glr(declarations('%dprec 1', '%dprec 2')).parse('T(x);')).toEqual(['declare x'])
  expect(glr(declarations('%dprec 2', '%dprec 1')).parse('T(x);')).toEqual(['cast x'])
  expect(glr(declarations('%merge <both>', '%merge <both>')).parse('T(x);')).toEqual(['declare x or cast x'])
})

test('an ambiguity that nothing settles shows both readings', () => {
  const { parse, ParseError } = glr(declarations('', '%dprec 1'))
  const error = thrownBy(() => parse('a; T(x); b;'))
  expect(error).toBeInstanceOf(ParseError)
  expect(error.message).toBe(`1:4: syntax is ambiguous:
  1. s(d('T' '(' v(ID) ')') ';')
  2. s(e('T' '(' e(ID) ')') ';')`)
  expect(error.frame).toBe('a; T(x); b;\n   ^^^^^')
})

test('when every stack dies, expected is what any could take, and error rules recover', () => {
  const { tryParse, expectedAfter } = glr(declarations('', ''))
  expect(tryParse('T(x) 1; a;')).toMatchObject({
    ok: true,
    value: ['error', 'a'],
    errors: [{ expected: ["';'", "'+'", "'='"] }],
  })
  expect(expectedAfter('T(x)').map(({ literal }: any) => literal)).toEqual([';', '+', '='])
  expect(expectedAfter('T(x').map(({ literal }: any) => literal)).toEqual([')', '+'])
})

test('tokens that are shifted during a split count towards the end of a recovery', () => {
  const { tryParse } = load(`%glr-parser %%
    l: %empty | l s; s: x 'b' 'b' 'b' 'c' | y 'b' 'b' 'b' 'd' | error ';'; x: 'a'; y: 'a';`)
  const { errors } = tryParse('x;abbbcx;'.split('').map((type) => ({ type })))
  expect(errors).toHaveLength(2)
})

test('a predicate prunes a stack at once, and fails a lone one', () => {
  const { parse } = glr(
    "s: N %?{ $1 < limit } ID { $$ = 'small' } | N %?{ $1 >= limit && $1 < 99 } ID { $$ = 'large' } | '+' %?{ limit };",
    '%parse-param {limit: number}',
  )
  expect([parse('1 a', 5), parse('7 a', 5), parse('+', 1)]).toEqual(['small', 'large', '+'])
  expect(() => parse('99 a', 5)).toThrow('syntax error')
  expect(() => parse('+', 0)).toThrow('syntax error')
})

test('what a predicate does to the input counts, though it runs on a stack of its own', () => {
  const lex = "%lex\n%x LOUD\n%%\n<<LITERALS>>\n<LOUD>. return '!'\n/lex\n"
  const rules = "s: 'a' %?{ (BEGIN(LOUD), true) } 'b' '!' { $$ = 'loud' } | 'a' %?{ true } 'b' '?' { $$ = 'quiet' };"
  expect(load(`%glr-parser\n${lex}%%\n${rules}`, { warnings: ['none'] }).parse('ab?')).toBe('loud')
})

test('deferred actions see their locations and what lies to their left', () => {
  const { parse } = glr(`s: N a '.' '!' { $$ = $2 } | N b '.' '?';
    a: x { $$ = $0 + $1 } ID { $$ = [$2, @$.start.offset, @$.end.offset] }; b: y ID; x: N; y: N;`)
  expect(parse('10 5 abc.!')).toEqual([15, 3, 8])
})

test('a mid-rule action runs again where readings differ to its left', () => {
  const { parse } =
    glr(`s: p p { $$ = $1 + '|' + $2 } '.' %merge <both> { $$ = [$3] }; p: N { $$ = 'n' } | N N { $$ = 'nn' };
    %%
    const both = (a, b) => [...a, ...b].sort()`)
  expect(parse('1 1 1.')).toEqual(['nn|n', 'n|nn'].toSorted())
})

test('a long split does not overflow the call stack', () => {
  const { parse } = glr("s: a '!' | b '?'; a: N | a N { $$++ }; b: N | b N;")
  expect(parse(`${'1 '.repeat(100_000)}!`)).toBe(100_000)
})

test('tokens that a split was holding are destroyed once', () => {
  const { tryParse } = glr(
    "s: N a N N '!' | N b N N '?' | N a N N '?'; a: N { YYABORT }; b: N;",
    '%parse-param {log: number[]} %destructor { log.push($$) } N',
  )
  const log: number[] = []
  expect(tryParse('1 2 3 4 !', log).ok).toBe(false)
  expect(log.toSorted((a, b) => a - b)).toEqual([1, 3, 4])
})

test('a cyclic grammar is ambiguous, not endless', () => {
  expect(() => glr('s: t; t: t | N;').parse('1')).toThrow(/ambiguous/)
})

test('limit.glr-stacks stops a parse that splits too often', () => {
  expect(() => glr(COUNTING, '%define limit.glr-stacks 20').parse(operands(50))).toThrow('limit.glr-stacks is 20')
})

test('a trace shows deferred reductions when they run', () => {
  const lines: string[] = []
  glr("s: a N '!' | b N '?'; a: ID; b: ID;", '%debug').parse('x 1 ?', { trace: (line: string) => lines.push(line) })
  expect(
    lines.filter((line) => /^(Split|Reduc|Stack \d|Return)/.test(line)).map((line) => line.replace(/ \(line.*/, '')),
  ).toEqual([
    'Splitting off stack 1 from 0.',
    'Reduced stack 1 by rule 4',
    'Reduced stack 0 by rule 3',
    'Stack 0 dies.',
    'Reducing stack by rule 4',
    'Returning to deterministic operation.',
    'Reducing stack by rule 2',
  ])
})

test('a list that two readings share is not changed under either', () => {
  const { parse } = glr(`s: N+ '.' %merge <both> { $$ = [$1] } | N+ N '.' %merge <both> { $$ = [$1] };
    %%
    const both = (a, b) => [...a, ...b].sort()`)
  expect(parse('1 2 3.')).toEqual([
    [1, 2],
    [1, 2, 3],
  ])
})

test.each(['a', 'b'])('a predicate sees the symbols of each stack: %s', (name) => {
  const { parse } = glr(
    `s: pre item { $$ = $2 }; pre: %empty | ID; item: ID rest %?{ $1 === '${name}' } ';'; rest: %empty | rest ID;`,
  )
  expect(parse('a b c;')).toBe(name)
})

test('readings that split and merge on one token come in rule order, with their values and lookahead', () => {
  const rules = "s: e '.' { $$ = seen }; e: a %merge <see> | b %merge <see>; a: ID; b: ID { $$ = yychar };"
  expect(glr(rules, '%{ let seen; const see = (...values) => (seen = values) %}').parse('x.')).toEqual(['x', 46])
})

test('a value that was waiting to be merged is destroyed when a later reading fails', () => {
  const declarations = '%parse-param {log: number[]} %destructor { log.push($$) } s %{ const m = Math.max %}'
  const log: number[] = []
  glr('s: a %merge <m> { $$ = 1 } | b %merge <m> { YYERROR }; a: N; b: N;', declarations).tryParse('1', log)
  expect(log).toEqual([1])
})

test('stacks that take the end token for ever are stopped', () => {
  expect(() => glr("s: a s 'x' | 'y'; a: %empty | YYEOF;").parse('')).toThrow(/cyclic|limit.glr-stacks/)
})
