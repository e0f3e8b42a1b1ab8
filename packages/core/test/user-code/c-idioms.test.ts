// What a grammar ported from C or C++ does by habit. It works, or is told what to write.
import { describe, expect, test } from 'vitest'
import { load } from '../../../../tests/support/load.js'
import { mended, problemsOf, withScanner } from './support.js'

describe.each(['', '%define api.push-pull both'])('a value is set %s', (shape) => {
  const parse = (rule: string, declarations: string, rules = 's: NUM;', text = '12') => {
    const source = withScanner(rule, `${shape}\n${declarations}`, rules)
    expect(problemsOf(source)).toEqual([])
    return load(source).parse(text)
  }
  const MADE = '%define api.token.constructor\n%token <number> NUM'

  test('by a constructor in the scanner', () => {
    expect(parse('[0-9]+ return make_NUM(Number(yytext), yylloc)', MADE)).toBe(12)
    expect(parse('[0-9]+ return number(yytext)', `${MADE}\n%{ const number = (text) => make_NUM(+text) %}`)).toBe(12)
  })

  test("with the constructor's location, and none of its alias", () => {
    const rules = `[0-9]+ return make_NUM(1, { start: yylloc.end, end: yylloc.end })
"+" return make_PLUS({ start: yylloc.end, end: yylloc.end })
[a-z]+ return 'WORD'
<<EOF>> return make_YYEOF(yylloc)`
    const declarations = `${MADE} "number"\n%token PLUS WORD\n%define api.token.prefix {T_}`
    const grammar = 's: NUM PLUS WORD { $$ = [$1, @1.start.column, @2.start.column, $3] };'
    expect(parse(rules, declarations, grammar, '12+number')).toEqual([1, 3, 4, 'number'])
  })

  test.each([
    ['yylval.NUM', '%define api.value.type union\n%token <number> NUM'],
    ['yylval.T_NUM', '%define api.value.type union\n%define api.token.prefix {T_}\n%token <number> NUM'],
    ['yylval.n', '%{ interface V { n: number } %}\n%define api.value.type {V}\n%token <n> NUM'],
    ['yylval.N', '%{ type W = { N: number }; type V = W %}\n%define api.value.type {V}\n%token <N> NUM'],
    ['yylval.number', '%define api.value.type {{ number: number }}\n%token <number> NUM'],
    ['yylval.n', "%{ import type { V } from './v.js' %}\n%define api.value.type {V}\n%token <n> NUM"],
    ['yylval.n', '%{ interface YYSTYPE { n: number } %}\n%token <n> NUM'],
  ])('by %s under %j', (member, declarations) => {
    expect(parse(`[0-9]+ { ${member} = Number(yytext); return 'NUM' }`, declarations)).toBe(12)
  })

  test('member by member, where no tag names one', () => {
    const rule = '[0-9]+ { yylval.n = Number(yytext); yylval.text = yytext; return NUM }'
    const declarations = '%define api.value.type {{ n: number; text: string }}\n%token NUM'
    expect(parse(rule, declarations, 's: NUM NUM { $$ = [$1, $2] };', '1 2')).toEqual([
      { n: 1, text: '1' },
      { n: 2, text: '2' },
    ])
  })

  test('as a whole, and then a member is a real one', () => {
    expect(parse('[0-9]+ { yylval = {}; yylval.NUM = 1; return NUM }', '%token <object> NUM')).toEqual({ NUM: 1 })
  })
})

test('a yylex may use the constructors', () => {
  const source = `%define api.token.constructor %token <number> NUM %token END
%% s: NUM END { $$ = [$1, @2.start.line] };
%% function* yylex(text: string) {
  const at = { offset: 2, line: 7, column: 1 }
  yield make_NUM(Number(text))
  yield make_END({ start: at, end: at })
}`
  expect(load(source).parse('12')).toEqual([12, 7])
})

test.each([
  ['yylval = yytext + 1', 'abc'],
  ['yylval = yytext + yyleng - 1', 'c'],
  ['yytext += 2; yylval = yytext', 'bc'],
  ['yytext++; yylval = yytext', 'abc'],
  ["yytext[yyleng - 1] = '\\0'; yylval = yytext", '$ab'],
  ["yylval = yytext[2] - 'a'", 1],
  ['yylval = yytext[1] === 97', true],
  ['let c; yylval = (c = input()) === 0', true],
])('%s gets a warning whose fix gives what C does', (code, value) => {
  const source = withScanner(`"$"[a-z]+ { ${code}; return WORD }`, '%token WORD', 's: WORD;')
  expect(problemsOf(source)).toMatchObject([{ severity: 'warning' }])
  expect(problemsOf(mended(source))).toEqual([])
  expect(load(mended(source)).parse('$abc')).toBe(value)
})

test.each(["yytext + '1'", "yytext + 1 + '!'", '1 + yytext', "yytext[0] - '0'", 'yytext[0] == 1', '+yytext + 1'])(
  '%s is TypeScript as it stands',
  (code) => expect(problemsOf(withScanner(`x { yylval = ${code}; return X }`, '%token X', 's: X;'))).toEqual([]),
)

describe("a character's code as a token", () => {
  const sum = (pattern: string) =>
    `%lex\n%%\n[0-9]+ return NUM\n${pattern} return yytext.charCodeAt(0)\n/lex\n%token NUM\n%%\ns: NUM | s '+' NUM;`

  test('gets a warning whose fix refuses U+0102', () => {
    expect(problemsOf(sum('.'))).toMatchObject([{ at: 'yytext.charCodeAt(0)', fix: 'yytext' }])
    const { tryParse } = load(mended(sum('.')))
    expect([tryParse('1+2').ok, tryParse('1+Ă').ok]).toEqual([true, false])
  })

  test('is fine where the pattern keeps it small', () => expect(problemsOf(sum('[-+]'))).toEqual([]))

  test('gets one in a yylex too', () => {
    const source = "%% s: 'a'; %% function* yylex(text) { yield { type: text.charCodeAt(0) } }"
    expect(problemsOf(source)).toMatchObject([{ at: 'charCodeAt', fix: 'charAt' }])
    expect(load(mended(source)).parse('a')).toBeUndefined()
  })
})

test.each(['YY_USER_ACTION', 'YY_USER_INIT', 'YY_INPUT'])('%s, which would never run, is refused', (name) => {
  const hook = `%{\nfunction ${name}() {}\n%}`
  for (const source of [
    withScanner('', hook, "s: 'a';"),
    withScanner('', '', "s: 'a';", hook),
    withScanner(hook, '', "s: 'a';"),
  ]) {
    expect(problemsOf(source)).toMatchObject([{ severity: 'error', at: name }])
  }
})

test.each(['tree', 'none'])('under api.actions %s, a dropped action that steers the scanner gets a warning', (kind) => {
  const source = withScanner('', `%define api.actions ${kind}`, "s: 'a' { f(@1); BEGIN(C) } 'b';", '%s C')
  expect(problemsOf(source)).toMatchObject([{ severity: 'warning', at: 'BEGIN' }])
})
