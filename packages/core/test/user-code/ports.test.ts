// What turns up when a whole C program is ported, and its relatives.
import { describe, expect, test } from 'vitest'
import { generateFrom, load } from '../../../../tests/support/load.js'
import { LOOPS, parserFor } from '../parser/support.js'
import { mended, problemsOf, withScanner } from './support.js'

describe("yyerror with C's arguments", () => {
  const inParser = (call: string) => withScanner('', '%param {env: object}', `s: 'a' 'b' { ${call} };`)
  const inScanner = (call: string) => withScanner(`b { ${call}; return 'b' }`, '%param {env: object}', "s: 'a' 'b';")

  test.each([
    [inParser('yyerror(@2, env, "no " + $2)'), '1:2: no b'],
    [inParser('yyerror(env, `no ${$2}`)'), '1:1: no b'],
    [inScanner('yyerror(yylloc, "no")'), '1:2: no'],
  ])('gets a warning whose fix keeps the message: %j', (source, message) => {
    expect(problemsOf(source)).toMatchObject([{ severity: 'warning' }])
    expect(problemsOf(mended(source))).toEqual([])
    expect(load(mended(source)).tryParse('ab', {}).errors[0].message).toBe(message)
  })

  test('gets one for a format', () => {
    expect(problemsOf(inParser('yyerror("no %s", $1)'))).toMatchObject([{ at: '"no %s", $1' }])
  })
})

describe('a %merge function', () => {
  const grammar = (types: string, merger: string) => `%glr-parser %expect-rr 1 ${types} %{ ${merger} %}
%% s: x %merge <both> { $$ = 1 } | y %merge <both> { $$ = 2 }; x: 'a'; y: 'a';`

  test.each([
    ['%type <number> s', 'function both(one, other) { return one.s + other.s }'],
    ['%union { n: number } %type <n> s', 'const both = (one, other) => one.n + other.n'],
  ])('that takes unions apart gets a warning, under %s', (types, merger) => {
    const source = grammar(types, merger)
    expect(problemsOf(source)).toMatchObject([{ fix: 'one' }, { fix: 'other' }])
    expect(load(mended(source)).parse([{ type: 'a' }])).toBe(3)
  })

  test('may read a real member of that name', () => {
    expect(problemsOf(grammar('%type <any> s', 'const both = (one, other) => [one.s, other]'))).toEqual([])
  })
})

test.each([
  ["%% s: 'a'; %% function* yylex() { yylval = 1 }", 'yylval'],
  ["%% s: 'a'; %% function yyerror() { return yylloc.first_line }", 'yylloc'],
  ["%% s: 'a' { fail() }; %% function fail() { YYABORT }", 'YYABORT'],
  ["%% s: 'a'; %% export function main() { yydebug = 1 }", 'yydebug'],
  ["%debug %printer { yyo << $$ } 'a' %% s: 'a';", 'yyo'],
  [withScanner('x yynerrs++', '', "s: 'a';"), 'yynerrs'],
])('a name that would throw gets a warning: %j', (source, at) => {
  expect(problemsOf(source)).toMatchObject([{ severity: 'warning', at }])
  expect(problemsOf(`%{ let ${at}: any %}\n${source}`)).toEqual([])
})

test('a struct in the union is filled in member by member', () => {
  const declarations = '%union { pair: { a: number; b: string } }\n%token <pair> X'
  const source = withScanner('x { yylval.pair.a = 1; yylval.pair.b = yytext; return X }', declarations, 's: X;')
  expect(load(source).parse('x')).toEqual({ a: 1, b: 'x' })
})

test.each(['yylloc!', '(yylloc as any)'])('%s.start can be assigned', (location) => {
  const source = withScanner(`x { ${location}.start = yylloc.end; return X }`, '%token X', 's: X { $$ = @1.start };')
  expect(load(source).parse('x').column).toBe(2)
})

test("Bison's and flex's variables can be asked for their types", () => {
  const rule =
    'x { const at: typeof yylloc.start = yylloc.end, line: typeof yylineno = at.line; yylval = line; return X }'
  const action = 'const all: [typeof yychar, typeof yylloc?, (typeof yytext)?] = [$1]; $$ = all'
  const source = withScanner(rule, '%token X', `s: X { ${action} };`)
  expect(generateFrom(source).code).toContain("at: YYLTYPE['start'] =")
  expect(load(source).parse('x')).toEqual([1])
})

describe("a location's other members", () => {
  const at = (offset: number) => ({ offset, line: 1, column: offset + 1 })

  test.each([
    ["@$.file = 'f'", '@1.file'],
    ["(@$ as any).file = 'f'", '({ ...@1 }).file'],
    ["@$ = { ...@$, file: 'f' }", '({ ...@1 }).file'],
    ["Object.assign(@$, { file: 'f' })", '(() => { const { file } = @1; return file })()'],
  ])('are kept after %s', (write, read) => {
    expect(parserFor(`s: u { $$ = ${read} }; u: t N; t: N { ${write} };`).parse('1 2')).toBe('f')
  })

  test('are kept from input tokens', () => {
    const { parse } = load("%% s: t { $$ = @1.file }; t: 'a';")
    expect(parse([{ type: 'a', location: { start: at(0), end: at(1), file: 'f' } }])).toBe('f')
  })

  test('leave positions unshared, and errors at their rule', () => {
    const rules = "s: N N { @$.file = 'f'; @$.first_column = 9; yyerror('no'); $$ = @1.first_column };"
    const { value, errors } = parserFor(rules).tryParse('1 2')
    expect([value, errors[0].message]).toEqual([1, '1:1: no'])
  })

  test('cost nothing where none is named', () => {
    const { code } = generateFrom("%% s: 'a' { @$ = { start: @1.end, end: @1.end }; $$ = [@1, @1.last_line] };")
    expect(code).not.toContain('yyobjectLocator')
  })
})

describe.each(LOOPS)('in %s', (_, loop) => {
  test.each(['yytop', 'yyinput', 'yyvalues', 'yystate', 'yyoptions', 'yysource', 'yyerror', 'yyp'])(
    'a parameter may be called %s',
    (name) => {
      const rules = `s: t N { $$ = [${name}, $2] }; t: N { ${name} += $1 };`
      expect(parserFor(rules, `${loop}%parse-param {${name}: number}\n`).parse('1 2', 5)).toEqual([6, 2])
    },
  )
})

test("a scanner's parameter may have a name of Gaur's", () => {
  const source = withScanner('x { yylval = yycursor; return X }', '%param {yycursor: number}\n%token X', 's: X;')
  expect(load(source).parse('x', 7)).toBe(7)
})

test("the declarations keep a user's type apart from Gaur's of that name", () => {
  const { declarations } = generateFrom(
    "%{ export interface YYLocation { own: 1 } %} %type <YYLocation> s %% s: 'a' {};",
  )
  expect(declarations!.match(/(?:interface|type) YYLocation\b\$?/g)!.toSorted()).toEqual([
    'interface YYLocation',
    'interface YYLocation$',
  ])
  expect(declarations).toContain('YYLocation$ as Location')
  expect(declarations).toContain('YYResult<YYLocation>')
})

test.each(['if ($1) break; $$ = 6', 'continue', 'return', 'if ($1) YYACCEPT; else $$ = 6'])(
  '%s means in an %%inline rule what it does in another',
  (code) => {
    const rules = (inline: string) => `s: i N { $$ = [$1, $2] }; ${inline} i: j; ${inline} j: N { $$ = 5; ${code} };`
    expect(parserFor(rules('%inline')).parse('1 2')).toEqual(parserFor(rules('')).parse('1 2'))
  },
)
