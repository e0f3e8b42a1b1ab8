import { describe, expect, test } from 'vitest'
import { generateFrom, load } from '../../../../tests/support/load.js'
import { applyRepairs } from '../../../../tests/support/repairs.js'
import { errorsFor, LOOPS, parserFor, thrownBy } from '../parser/support.js'

const REPAIR = '%define parse.repair\n'
const CALLS = `
program: statement*;
statement: ID '=' e ';' { $$ = [$1, $3] } | '{' statement* '}' { $$ = $2 };
e: term | e '+' term { $$ = \`\${$1}+\${$3}\` };
term: N | ID | '(' e ')' { $$ = \`(\${$2})\` };`

const messagesOf = ({ errors }) => errors.map(({ message }) => message)
const editsOf = ({ repair }) =>
  repair.map(({ location: { start, end }, insert }) => [start.offset, end.offset, ...insert.map(({ name }) => name)])

describe.each(LOOPS)('with %s', (_, loop) => {
  const { parse, tryParse, expectedAfter } = parserFor(CALLS, REPAIR + loop)

  test.each([
    ['a = (1 + 2 ;', "1:11: syntax error, missing ')'", [['a', '(1+2)']], [[10, 10, "')'"]]],
    ['a = 1 ) + 2;', "1:7: syntax error, unexpected ')'", [['a', '1+2']], [[6, 7]]],
    ['a = (1 } + 2;', "1:8: syntax error, unexpected '}', missing ')'", [['a', '(1)+2']], [[7, 8, "')'"]]],
    ['a = 1 ?;', '1:7: syntax error, unexpected invalid token', [['a', 1]], [[6, 7]]],
    [
      '{ a = ((1 ',
      "1:10: syntax error, missing ')' ')' ';' '}'",
      [[['a', '((1))']]],
      [[9, 9, "')'", "')'", "';'", "'}'"]],
    ],
    ['  = 1;', '1:3: syntax error, missing ID', [['', 1]], [[2, 2, 'ID']]],
  ])('%s', (text, message, value, edits) => {
    const result = tryParse(text)
    expect([result.ok, result.value, messagesOf(result)]).toEqual([true, value, [message]])
    expect(editsOf(result.errors[0])).toEqual(edits)
    expect(thrownBy(() => parse(text)).message).toBe(message)
  })

  test('an error keeps its usual fields', () => {
    expect(tryParse('a = (1 ;', { filename: 'in' }).errors[0]).toMatchObject({
      message: "in:1:7: syntax error, missing ')'",
      token: "';'",
      text: ';',
      expected: ["'+'", "')'"],
      frame: 'a = (1 ;\n      ^',
      repair: [{ insert: [{ type: 41, name: "')'", literal: ')' }] }],
    })
  })

  test('each fault has its own error', () => {
    expect(messagesOf(tryParse('a = 1\nb = (2;\nc = 3 + 4};'))).toEqual([
      "1:6: syntax error, missing ';'",
      "2:7: syntax error, missing ')'",
      "3:10: syntax error, unexpected '}'",
    ])
  })

  test('many open brackets are one fault', () => {
    const result = tryParse(`a = ${'('.repeat(40)}1; b = 2; c = 3;`)
    expect(messagesOf(result)).toEqual(["1:46: syntax error, missing ')' ')' ')' ')' ..."])
    expect(result.value).toHaveLength(3)
  })

  test('the phrases are translated', () => {
    const translate = (text) => ({ missing: 'il manque', unexpected: 'de trop :' })[text]
    expect(tryParse('a = (1 };', { translate }).errors[0].reason).toBe("syntax error, de trop : '}', il manque ')'")
  })

  test('expectedAfter goes on from the mended text, and does not end it', () => {
    expect(expectedAfter('a = 1 b = (2').map(({ name }) => name)).toEqual(["'+'", "')'"])
  })

  test('tokens are read once, and those with no place get no edits', () => {
    const { ok, value, errors } = tryParse(
      Array.from('x=(1;x=2;', (text) => ({ type: { x: 'ID', 1: 'N', 2: 'N' }[text] ?? text, text })),
    )
    expect([ok, value.flat()]).toEqual([true, ['x', '(1)', 'x', '2']])
    expect([messagesOf({ errors }), errors[0].repair]).toEqual([["syntax error, missing ')'"], undefined])
  })
})

describe('inserted tokens', () => {
  const PAIR = "%%\ns: '(' A ')' { $$ = [$2] };"
  const valueWith = (declarations: string) => load(REPAIR + declarations + PAIR).tryParse([{ type: '(' }]).value

  test.each([
    ['%token A', ''],
    ['%token <string> A', ''],
    ['%token <number> A', NaN],
    ['%token <null | number> A', NaN],
    ['%{ type Name = string %} %token <Name> A', ''],
    ['%union { count: number } %token <count> A', NaN],
    ['%define api.value.type {unknown} %token A', ''],
    ['%token <bigint> A %missing { $$ = 0n } A', 0n],
    ['%token <number[]> A %missing { $$ = [1] } <number[]>', [1]],
    ['%token <number> A %missing { $$ = -1 } <*>', -1],
  ])('%s', (declarations, value) => expect(valueWith(declarations)).toEqual([value]))

  test.each(LOOPS)('have an empty location, which their code sees, with %s', (_, loop) => {
    const declarations = `${REPAIR + loop}%param {mark: string}\n%missing { $$ = mark + @$.start.column } ID`
    const { tryParse } = parserFor(
      "s: '<' ID '>' { $$ = [$2, @2.start.offset, @2.end.offset, @$.end.offset] };",
      declarations,
    )
    expect(tryParse('<  >', '?').value).toEqual(['?2', 1, 1, 4])
  })

  test.each(LOOPS)('leave what lies before the first symbol as it was, with %s', (_, loop) => {
    const declarations = `${REPAIR + loop}%initial-action { @$ = { start: { offset: -5 }, end: { offset: -4 } } }\n%missing { $$ = '?' } ID`
    const { tryParse } = parserFor("s: '<' ID '>' { $$ = [$0, @0.end.offset, $2] };", declarations)
    expect(tryParse('<>').value).toEqual([undefined, -4, '?'])
  })

  test('get a location of the grammar’s own type from its YYLLOC_DEFAULT', () => {
    const { tryParse } = load(`${REPAIR}%define api.location.type {number[]}
      %code { const YYLLOC_DEFAULT = (rhs, n) => (n ? [rhs[1][0], rhs[n][1]] : [rhs[0][1], rhs[0][1]]) }
      %%\ns: 'a' 'b' 'c' { $$ = @2 };`)
    const result = tryParse([
      { type: 'a', location: [0, 3] },
      { type: 'c', location: [5, 6] },
    ])
    expect([result.value, result.errors[0].location]).toEqual([
      [3, 3],
      [5, 6],
    ])
  })
})

describe('beside other features', () => {
  test('an error rule goes first only where it fits with nothing popped', () => {
    const { tryParse } = parserFor("s: item*; item: '(' ID ID ')' { $$ = $2 } | error ';' { $$ = '?' };", REPAIR)
    expect(tryParse('1 2 3; (a b)').value).toEqual(['?', 'a'])
    expect(messagesOf(tryParse('(a b (c d)'))).toEqual(["1:5: syntax error, missing ')'"])
    expect(tryParse('(a b) 1 2')).toMatchObject({ ok: true, value: ['a', '?'], errors: [{ token: 'N' }] })
  })

  // Of two repairs that do equally well, the token that is declared first wins.
  test.each(["'+' '*'", "'*' '+'"])('no repair contradicts an action that has run, among %s', (tokens) => {
    const rules = "e: N | '(' e ')' | e '+' e { $$ = $1 + $3 } | e '*' e { $$ = $1 * $3 };"
    const { parse, tryParse } = parserFor(rules, `${REPAIR}%token ${tokens}\n%left '*'\n%left '+'`)
    const { value, errors } = tryParse('2 * 3 ) 4')
    expect(parse(applyRepairs('2 * 3 ) 4', errors))).toBe(value)
  })

  const reporting = (rules: string) =>
    load(
      `${REPAIR}%lex\n%%\n"?" yyerror('odd')\n"!" { yyerror('bad'); return YYerror }\n<<LITERALS>>\n/lex\n%%\n${rules}`,
    )

  test("a scanner's YYerror is repaired, and not reported again", () => {
    const result = reporting("s: '(' 'a' ')' { $$ = $2 };").tryParse('(a!)')
    expect([result.value, ...messagesOf(result)]).toEqual(['a', '1:3: bad'])
  })

  test('what a scanner reports while it reads ahead is not the first error', () => {
    const result = reporting("s: '(' ')' 'a'+ { YYABORT };").tryParse('(aa?aa')
    expect([result.ok, ...messagesOf(result)]).toEqual([false, "1:2: syntax error, missing ')'", '1:4: odd'])
  })

  test('a text with no ending fails', () => {
    const result = parserFor("s: '(' ID error ')' | N;", REPAIR).tryParse('(')
    expect([result.ok, ...messagesOf(result)]).toEqual([
      false,
      '1:2: syntax error, unexpected end of file, expecting ID',
    ])
  })

  test('an ending goes round what precedence forbids', () => {
    const rules = "s: e; e: e '<' e | e '<' e '<' '!' ID ID | N | '(' e '<' N '<' N ')' | '(' e ';' ID ID ID ID ID ')';"
    const result = parserFor(rules, `${REPAIR}%nonassoc '<'`, { warnings: 'none' }).tryParse('((1')
    expect([result.ok, result.errors.length]).toEqual([true, 1])
  })

  test('a rule may take the end token', () => {
    const { tryParse } = parserFor("s: line+; line: '(' ID ')' (';' | YYEOF) { $$ = $2 };", REPAIR)
    expect(tryParse('(a); (b')).toMatchObject({ value: ['a', 'b'], errors: [{ reason: "syntax error, missing ')'" }] })
  })

  test('each start symbol has its own endings', () => {
    const { tryParse } = parserFor("a: '(' ID ')' { $$ = 'a' }; b: '(' ID ']' { $$ = 'b' };", `${REPAIR}%start a b`)
    expect(messagesOf(tryParse('(x', { start: 'b' }))).toEqual(["1:3: syntax error, missing ']'"])
    expect(tryParse('').value).toBe('a')
  })

  test('a keyword falls back after a repair', () => {
    const { tryParse } =
      load(`${REPAIR}%lex\n%%\n" " ;\n<<LITERALS>>\n[a-z]+ return ID\n/lex\n%token ID\n%fallback ID "on"
      %%\ns: "on" '(' ID ID ID ')' { $$ = [$3, $4, $5] };`)
    expect(tryParse('on on on on)')).toMatchObject({
      value: ['on', 'on', 'on'],
      errors: [{ reason: "syntax error, missing '('" }],
    })
  })

  test('the guess for yyexpects closes what is open', () => {
    const { tryParse } = load(String.raw`${REPAIR}%lex
%%
\n     if (yyexpects(END)) return END
[a-z]  return ID
<<LITERALS>>
/lex
%token ID END
%%
s: line+; line: '(' ID ')' END { $$ = $2 } | ID '=' ID END;`)
    expect(tryParse('(a\nb=c\nd=e\nf=g\n')).toMatchObject({
      value: ['a', 'b', 'd', 'f'],
      errors: [{ reason: "syntax error, missing ')' END" }],
    })
  })

  test('yyexpects asks the mended stack', () => {
    const { tryParse } =
      load(`${REPAIR}%lex\n%%\n"k" return yyexpects(KEY) ? KEY : NAME\n<<LITERALS>>\n/lex\n%token KEY NAME
      %%\ns: item*; item: KEY '(' NAME ')' ';' { $$ = @3.start.offset };`)
    expect(tryParse('k(k;k(k);k(k);')).toMatchObject({ value: [2, 6, 11], errors: [{ token: "';'" }] })
  })

  test('an action that spoils every repair ends the parse', () => {
    const { tryParse } = parserFor("s: %empty | s '(' ID ')' { YYERROR } | s error '(';", REPAIR, { warnings: 'none' })
    expect(tryParse('(a').errors.length).toBeLessThan(5)
  })

  test('every value is used or destroyed, once', () => {
    const { tryParse } = load(`${REPAIR}%param {open: Set<object>}
%lex\n%%\n[a-z] { open.add((yylval = {})); return A }\n<<LITERALS>>\n/lex
%token <object> A\n%missing { open.add(($$ = {})) } A\n%destructor { if (!open.delete($$)) throw new Error('twice') } A
%%\ns: %empty | s '(' A ')' { open.delete($3) } | s '!' { YYABORT };`)
    function* tokensOf(text: string, open: Set<object>) {
      for (const character of text) {
        const token = /\w/.test(character) ? { type: 'A', value: {} } : { type: character }
        if (token.value) open.add(token.value)
        yield token
      }
    }
    for (const text of ['(aa)(b)(c)', '()(a)', 'a(b)!(c)(d)', '(a(b)(c']) {
      const open = new Set<object>()
      tryParse(text, open)
      tryParse(tokensOf(text, open), open)
      expect(open.size, text).toBe(0)
    }
  })

  test('the tokens of a yylex keep their places', () => {
    const { tryParse } =
      load(`${REPAIR}%code { function* yylex(text) { for (const type of text.match(/\\S/g)) yield { type } } }
      %%\ns: item*; item: '(' 'a' ')' { $$ = @2.start.offset };`)
    const result = tryParse('( a  ( a ) ( a )')
    expect([result.value, editsOf(result.errors[0])]).toEqual([[2, 7, 13], [[3, 3, "')'"]]])
  })

  test('a trace shows the edits', () => {
    const lines: string[] = []
    parserFor(CALLS, `${REPAIR}%debug`).tryParse('a = (1 };', { trace: (line) => lines.push(line) })
    expect(lines.filter((line) => line.startsWith('Repair'))).toEqual([
      "Repair: inserting token ')'",
      "Repair: deleting token '}' ()",
    ])
  })

  test('parse.error simple and custom', () => {
    expect(parserFor(CALLS, `${REPAIR}%define parse.error simple`).tryParse('a = 1').errors).toMatchObject([
      { reason: 'syntax error', repair: [{ insert: [{ literal: ';' }] }] },
    ])
    const custom = `%define parse.error custom\n%code { function yyreport_syntax_error(error) { error.reason = 'mine' } }`
    expect(parserFor(CALLS, REPAIR + custom).tryParse('a = 1').errors).toMatchObject([{ reason: 'mine' }])
  })
})

describe('hard inputs', () => {
  const { tryParse } = parserFor(CALLS.replace(/\{ \$\$.*? \}/g, ''), REPAIR)

  test('100,000 open brackets', () => {
    const { ok, errors } = tryParse(`a = ${'('.repeat(100_000)}`)
    expect([ok, errors.length, errors[0].repair[0].insert.length]).toEqual([true, 1, 100_002])
  })

  test('errors all along a right-recursive list', () => {
    const list = parserFor("s: list; list: ID | ID ',' list;", REPAIR)
    expect(list.tryParse(`${'a, a, a, a, a a, '.repeat(1000)}a`).errors).toHaveLength(1000)
  })
})

describe('the build', () => {
  test.each([
    ['%glr-parser', 'parse.repair works on one stack, so it cannot be used with %glr-parser'],
    ['%define api.push-pull both', 'parse.repair reads ahead, so it cannot be used with api.push-pull both'],
    ['%token <Date> D', 'parse.repair may insert D, and knows a value only for a string or a number'],
    ['%missing { $$ = 1 } s', '%missing is for tokens, not for s'],
    ['%missing { console.log($$) } D', "%missing must assign the token's value to $$"],
  ])('refuses %s', (declaration, message) => {
    expect(
      errorsFor(
        's: D { $$ = [$1] };',
        `${REPAIR}%type <unknown> s\n${declaration}\n${declaration.includes('<Date>') ? '' : '%token D'}`,
      ),
    ).toEqual([expect.stringContaining(message)])
  })

  test('asks for no value that nothing reads', () => {
    expect(errorsFor('s: D { $$ = 1 };', `${REPAIR}%token <Date> D`)).toEqual([])
  })

  test('warns of a %missing that cannot run, and writes no code for repair', () => {
    const { diagnostics, code } = generateFrom("%missing { $$ = 1 } 'a'\n%%\ns: 'a';")
    expect(diagnostics.map(({ message }) => message)).toEqual(['%missing has no effect without %define parse.repair'])
    expect(code).not.toMatch(/yyrepair|yymissing|yyexits/)
  })
})
