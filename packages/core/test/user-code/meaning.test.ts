// Valid TypeScript that looks like something else to a reader of tokens.
import { describe, expect, test } from 'vitest'
import { generateFrom, load } from '../../../../tests/support/load.js'
import { problemsOf, withScanner } from './support.js'

const AB = 'a { yylval = 1; return A }\nb { yylval = 2; return B }'
const valueOf = (action: string, more = '') =>
  load(withScanner(AB, `%token A B\n${more}`, `s: A B { ${action} };`)).parse('ab')

test.each([
  [`$$ = 'ab'.replace(/(a)/, (_, $1) => $1 + $A)`, 'a1b'],
  ['function id<T>($x: T): T { return $x } $$ = id($2)', 2],
  ['$$ = (() => (yychar: number): number => yychar)()(7)', 7],
  ['(<any>$$) = $2', 2],
  ['($$ satisfies any) = $2', 2],
  ['[$$] = [$2]', 2],
  [`$$ = void /}/.test('') ?? $2`, 2],
  [`if ($1) /'{/.test(''); $$ = { valueOf: () => $2 } / @2.end.offset / 1`, 1],
  ['$$ = { $A, $1, $gt: $B }', { $A: 1, $1: 1, $gt: 2 }],
  ['const $ = [5, 6], at = 1; $$ = $[at] + $[B]', 8],
  ['$$ = 5; if ($1 > 1) return\n[$$] = [6]', 6],
  ['$$ = 5; if ($1) return\n[$$] = [6]', 5],
  ['$$ = "@1 $<a>1 $-1" + `${@1.end.column}`', '@1 $<a>1 $-12'],
  ['@$.start.column <<= 3; $$ = [@$.start.column, @1.start.column]', [8, 1]],
  ['({ yylval = 3 } = {}); $$ = { yylval }', { yylval: 3 }],
])('%s', (action, value) => expect(valueOf(action)).toEqual(value))

test('a decorator and a location may both be @name', () => {
  const source = withScanner(
    AB,
    '%token A B',
    's: A B { const mark = (it) => it; @mark class C { @mark\n m() { @B } } };',
  )
  expect(problemsOf(source)).toEqual([])
  expect(generateFrom(source).code).toContain('@mark class C { @mark\n m() { yyloc2 } }')
})

test('an %inline rule keeps its variables apart from the references that move', () => {
  const rules = 's: A i { $$ = $i }; %inline i: B { $$ = [7].map(($2) => [$1, $2, { $1 }])[0] };'
  expect(load(withScanner(AB, '%token A B', rules)).parse('ab')).toEqual([2, 7, { $1: 2 }])
})

test('a var in a loop at module level hides a global from the whole module', () => {
  const { parse } = load("%{ for (var Symbol of [1]); %} %% s: 'a' { $$ = Symbol };")
  expect(parse([{ type: 'a' }])).toBe(1)
})

test('a scanner return without a semicolon does not run into the next line', () => {
  const rules = 'a { let n = 0; if (yyleng > 1) return\n[n] = [4]; yylval = n; return A }'
  expect(load(withScanner(rules, '%token A', 's: A;')).parse('a')).toBe(4)
})

describe('generate finds', () => {
  const inAction = (code: string) => problemsOf(`%%\ns: 'a' 'b' { ${code} };`)

  test.each([
    ['$$ = $1 ? -($typo) : 0', '$typo', '$typo names no symbol of this rule'],
    ['$$ = ($1 + * 2)', '*', "syntax error: unexpected '*'"],
    ['f($1 $2)', '$2', `syntax error: unexpected '$2', expected ","`],
    ['$$ = f?.<T>($1?.<$2)', '<', "syntax error: unexpected '<'"],
    ['$$ = 1 +', '', 'syntax error: unexpected end of the code'],
    ['let a; let a', 'a', "syntax error: identifier 'a' has already been declared"],
    ['const @1 = 2', '@1', 'syntax error: @1 can only stand where a value does'],
    ['$$ = await f()', 'await', 'a parser is synchronous, so await belongs in an async function'],
    ['import a from "a"', 'import', expect.stringContaining('belong in module-level code')],
    ['f(() => { break })', 'break', 'syntax error: this break has no loop to go to'],
    ['continue outer', 'continue', 'syntax error: this continue has no label outer to go to'],
    ['YYERROR, f()', 'YYERROR', expect.stringContaining('must be a statement')],
    [`${'<T>('.repeat(60)}1${')'.repeat(60)}`, expect.any(String), expect.stringContaining('too deeply')],
  ])('the fault in %s', (code, at, message) => expect(inAction(code)).toEqual([{ severity: 'error', at, message }]))

  test.each([
    ["%{ const = 1 %} %% s: 'a';", '='],
    ["%% s: 'a'; %% return", 'return'],
    ["%type <A B> s %% s: 'a';", 'B'],
    ["%type <A; f()> s %% s: 'a';", 'f'],
    ["%union { a: 1 + 2 } %% s: 'a';", '+'],
    ["%param {a: B C} %% s: 'a';", 'C'],
    ["%define api.value.type {A |} %% s: 'a';", ''],
    ["%destructor { f(*) } 'a' %% s: 'a';", '*'],
    ["%initial-action { f(*) } %% s: 'a';", '*'],
    ["%glr-parser %% s: %?{ a; b } 'a';", ';'],
    ["%% s: 'a' { $$ = $<A B>1 };", 'B'],
    [withScanner('x f(*)', '', "s: 'a';"), '*'],
    [withScanner('  return\nx ;', '', "s: 'a';"), 'return'],
  ])('a syntax error in %j', (source, at) => expect(problemsOf(source)).toMatchObject([{ severity: 'error', at }]))

  test('each faulty action, but C only once', () => {
    expect(problemsOf("%% s: 'a' { f(*) } | 'b' { g(*) };")).toHaveLength(2)
    expect(problemsOf("%% s: 'a' { $1->a } | 'b' { int b; } | 'c' { f(*) };")).toHaveLength(1)
  })

  test("a use of the scanner's per-parse code from outside it", () => {
    const perParse = '%{\nfunction depth() { return 1 }\n%}\nx depth()'
    for (const [declarations, action] of [
      ['', 'depth()'],
      ['%{ const f = () => depth() %}', ''],
    ]) {
      expect(problemsOf(withScanner(perParse, declarations, `s: 'a' { ${action} };`))).toMatchObject([
        { severity: 'error', at: 'depth', message: expect.stringContaining('per-parse code') },
      ])
    }
  })

  test.each([
    ['depth', '  let depth = 0\nx depth++', '$$ = depth'],
    ['ECHO', 'x ECHO', ''],
  ])('a misuse of %s, though a nonterminal has that name', (name, rules, action) => {
    const source = withScanner(rules, '', `${name}: 'a' { ${action} };`)
    expect(problemsOf(source)).toMatchObject([{ severity: 'error', at: name }])
  })

  test("a variable that is hidden by one of flex's", () => {
    expect(problemsOf(withScanner('x f(yylineno)', '%{ let yylineno = 1 %}', "s: 'a';"))).toMatchObject([
      { severity: 'warning', at: 'yylineno' },
    ])
  })

  test('a global that is taken for the token of its name', () => {
    const rules = '[a-z]+ { yylval = JSON.stringify(yytext); return words.get(yytext) }'
    const source = withScanner(rules, "%token JSON\n%{ const words = new Map([['json', JSON]]) %}", 's: JSON;')
    expect(problemsOf(source)).toMatchObject([{ severity: 'warning', at: 'JSON' }])
    const mended = source.replace(', JSON]', ", 'JSON']")
    expect(problemsOf(mended)).toEqual([])
    expect(load(mended).parse('json')).toBe('"json"')
  })

  test('but not undefined, which is not the name of a literal token', () => {
    expect(problemsOf(withScanner('x return undefined', '%{ let last = undefined %}', "s: 'a';"))).toEqual([])
  })
})

describe('<<LITERALS>>', () => {
  // With a computed return, any value in the code might come back, unless it has plainly gone elsewhere.
  const isKeyword = (name: string, rule: string, computes: boolean) => {
    const rules = `"#" ${rule}\n"%" return ${computes ? 'pick()' : 'OTHER'}\n<<LITERALS>>\n[a-z]+ return OTHER`
    const declarations = `%token OTHER ${name} "word"\n%{ let last, table; const pick = () => last %}`
    const source = withScanner(rules, declarations, 's: "word" { $$ = true } | OTHER { $$ = false };', '%x C COMMENT')
    return load(source).parse('word')
  }

  test.each([
    ['BEGIN', 'BEGIN(C)'],
    ['BEGIN', 'BEGIN C'],
    ['COMMENT', 'BEGIN(COMMENT)'],
    ['COMMENT', 'yy_push_state(YY_START === COMMENT ? C : COMMENT)'],
    ['RETURN', 'if (last === RETURN) return OTHER'],
    ['RETURN', 'switch (last) { case RETURN: return OTHER }'],
    ['INT', "{ yylval = { kind: 'INT' }; return OTHER }"],
    ['INT', '{ yylval = String([INT]); return OTHER }'],
    ['INT', "yyerror('INT')"],
    ['INT', '{ const INT = OTHER; return INT }'],
  ])('keeps %s despite %s', (name, rule) => {
    expect([isKeyword(name, rule, false), isKeyword(name, rule, true)]).toEqual([true, true])
  })

  test.each(['return INT', "return 'INT'", 'return last ? OTHER : (INT as number)', 'return (last = INT)'])(
    'leaves a token to %s',
    (rule) => expect(isKeyword('INT', rule, false)).toBe(false),
  )

  test.each(['last = INT', "table.set('int', INT)", 'table = { int: INT }', '{ const f = () => INT }'])(
    'leaves a token to %s only if some action computes what it returns',
    (rule) => expect([isKeyword('INT', rule, false), isKeyword('INT', rule, true)]).toEqual([true, false]),
  )
})
