import { describe, expect, test } from 'vitest'
import { errorsFor, LOOPS, parserFor, thrownBy } from './support.js'

describe.each(LOOPS)('in %s', (_, loop) => {
  const parse = (rules: string, text: string, declarations = '') => parserFor(rules, loop + declarations).parse(text)

  test.each([
    ["s: key ':' | val '.'; key: ID; val: ID;", 'a:', 'a'],
    ["s: key ':' | val '.'; key: ID; val: ID;", 'a.', 'a'],
    ['s: N { $$ = 10 } N { $$ = $1 + $2 + $3 };', '1 2', 13],
    ['l: %empty { $$ = 100 } | l N { $$ = $1 + $2 };', '1 2', 103],
    ['l: %empty { $$ = 100 } | l N { $$ = $1 + $2 };', '', 100],
    ["s: N (',' N)* { $$ = $2 };", '1,2,3', [2, 3]],
    ['s: ID { $$ = $1.replace(/(a)/, "<$1>") };', 'a', '<a>'],
    ['s: ID { $$ = /[}]/.test($1) ? "}" : 8 / 2 /* } */ };', 'a', 4],
    ['s: ID N { $$ = `$1 ${$1} ${`${$2}`}` };', 'a 1', '$1 a 1'],
    ['s: N N { $$ += $2 // and a comment\n};', '1 2', 3],
    ['s: N e { $$ = [$1, $2] }; e: %empty;', '1', [1, undefined]],
    ["s: '+' { $$ = [$1] };", '+', ['+']],
    ["s: a { $$ = [$1] }; a: b; b: '+' '-';", '+-', ['+']],
    ['s[r]: N[a] N[b.c] { $r = { $a, b: $[b.c], again: $1 } };', '1 2', { $a: 1, b: 2, again: 1 }],
    ['s: N { $1 *= 10 } N { $$ = $1 + $3 };', '1 2', 12],
    ['s: N N t { $$ = $3 }; t: N { $$ = [$-1, $0, $1] };', '1 2 3', [1, 2, 3]],
    ['s: N <number>{ $$ = 5 } N { $<number>$ = $<number>2 + $3 };', '1 2', 7],
    ['s: N { $$ = 1; if ($1 > 5) return; $$ = 2 };', '9', 1],
    ['s: N { $$ = 1; if ($1 > 5) return; $$ = 2 };', '3', 2],
    ['s: N { if ($1 > 5) return; $$ = 2 };', '9', 9],
    ['s: t t { $$ = $1 + $2 }; t: N { $$ = 1; if ($1) break; $$ = 5 };', '1 0', 6],
    ['s: N { $$ = [1, 2].map((n) => { return n + $1 }) };', '1', [2, 3]],
    ["s: N ';' { $$ = 7; YYACCEPT } ID;", '1; ? ?', 7],
    ['s: t { $$ = [$1, yynerrs, YYRECOVERING()] }; t: N { $$ = yychar } | N N;', '1', [0, 0, false]],
    ["s: t '+' ; t: N { $$ = [yychar, { yylval }] } | N N;", '1 +', [43, { yylval: '+' }]],
    ['s: N { $$ = yychar === YYEMPTY };', '1', true],
    ["s: t N { $$ = $2 } | '+' N { $$ = -$2 }; t: ID { YYBACKUP('+', 0) };", 'a 4', -4],
    ["s: t N { $$ = $2 }; t: ID { yyclearin } | ID '+';", 'a - 4', 4],
    ['s: N[a] { const b = $1; $$ = { $a, b } };', '1', { $a: 1, b: 1 }],
    ['s: N { const first = read(); $$ = [first]; function read() { return $$ } };', '1', [1]],
    ['s: t t { $$ = [$1, $2] }; t: N { var x; switch ($1) { case 1: x = 5; break } $$ = x };', '1 2', [5, undefined]],
    ['s: N { for (var i = 0; i < 3; i++); $$ = i; YYACCEPT } N;', '1', 3],
    ['s: N;\n%%\n[1].map(Number)', '1', 1],
    ['s: N { const yylval = 3; $$ = [1].map((yychar) => yychar + yylval) };', '1', [4]],
    ['s: N { $$ = [N, ID] };', '1', [258, 259]],
  ])('%s on %j', (rules, text, value) => {
    expect(parse(rules, text)).toEqual(value)
  })

  test('a closure keeps the values that it saw', () => {
    const thunks = parse('l: %empty { $$ = [] } | l N { $1.push(() => $2) };', '1 2 3')
    expect(thunks.map((thunk: () => number) => thunk())).toEqual([1, 2, 3])
  })

  test("one action's var does not hide a module's name from another", () => {
    expect(parse('s: t { $$ = [$1, x] }; t: N { var x = 2; $$ = x };', '1', '%{ const x = 1 %}')).toEqual([2, 1])
  })

  test('a $name that the file declares is an ordinary name', () => {
    expect(parse('s: N { $$ = $store + $N };', '1', '%{ const $store = 10 %}')).toBe(11)
  })

  test('values may be typed in each of three styles', () => {
    const rules = 's: N N { $$ = $1 + $2 };'
    expect(parse(rules, '1 2', '%type <number> s N\n')).toBe(3)
    expect(parse(rules, '1 2', '%union { n: number; s: string }\n%type <n> s N\n')).toBe(3)
    expect(parse(rules, '1 2', '%define api.value.type {number}\n')).toBe(3)
  })

  test('parameters come after the input, and a change to one lasts', () => {
    const declarations = `${loop}%parse-param {sum: number} %param {step: number} %lex-param {unused: string}`
    const { parse } = parserFor('l: %empty | l N { sum += $2 * step; $$ = sum };', declarations)
    expect(parse('1 2', 100, 10, '')).toBe(130)
    expect(thrownBy(() => parse('+', 0, 0, '', { filename: 'f' })).message).toMatch(/^f:1:1: /)
  })

  test('a parse from inside an action, or after a failure, is like a fresh one', () => {
    const { parse } = parserFor(
      's: N N { $$ = $1 + $2 } | ID N { $$ = again("1 2") * $2 };',
      `${loop}%parse-param {again: any}`,
    )
    const again = (text: string): number => parse(text, again)
    expect(() => again('1 +')).toThrow('syntax error')
    expect(again('a 5')).toBe(15)
  })

  test('what an action throws passes through', () => {
    const { tryParse } = parserFor('s: N { throw problem } | error;', `${loop}%parse-param {problem: unknown}`)
    const problem = { any: 'thing' }
    expect(thrownBy(() => tryParse('1', problem))).toBe(problem)
  })

  test('%initial-action runs before each parse', () => {
    const { parse } = parserFor(
      's: t N; t: %empty { $$ = [$0, runs] };',
      `${loop}%{ let runs = 0 %} %initial-action { runs++; $$ = 7 }`,
    )
    expect([parse('1'), parse('1')]).toEqual([
      [7, 1],
      [7, 2],
    ])
  })

  test('the stack grows to maxDepth, and no further', () => {
    const { parse } = parserFor("s: N | '(' s ')' { $$ = $2 };", loop)
    const nested = (depth: number) => `${'('.repeat(depth)}1${')'.repeat(depth)}`
    expect(parse(nested(500_000))).toBe(1)
    expect(parse(nested(90), { maxDepth: 100 })).toBe(1)
    expect(() => parse(nested(110), { maxDepth: 100 })).toThrow('memory exhausted (maxDepth is 100)')
    expect(() => parse(nested(1_000_001))).toThrow('maxDepth is 1000000')
  })
})

test('a macro that leaves the action is refused where it cannot', () => {
  expect(errorsFor('s: N { [1].forEach(() => { YYERROR }) };')).toEqual([
    expect.stringMatching(/^1:28 YYERROR leaves the action/),
  ])
  expect(errorsFor('s: N;', '%initial-action { YYABORT }')).toEqual([
    expect.stringMatching(/YYABORT can only be used in a rule's action/),
  ])
})

test("a name that only Bison's C parsers have is refused", () => {
  expect(errorsFor('s: N { yydebug = 1 };')).toEqual([
    "1:8 yydebug belongs to Bison's C parsers: use the `trace` option",
  ])
})

test('the actions of a large grammar are spread over functions', () => {
  const rules = Array.from(
    { length: 700 },
    (_, n) => `r${n}: N { $$ = $1 + ${n} } | '+' r${n + 1} { $$ = $2; if ($2 < 0) YYABORT };`,
  )
  const { parse } = parserFor(`${rules.join('\n')} r700: ID;`)
  expect([0, 127, 128, 699].map((depth) => parse(`${'+'.repeat(depth)}1000`))).toEqual([1000, 1127, 1128, 1699])
})
