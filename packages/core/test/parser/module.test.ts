import { expect, test } from 'vitest'
import { generateFrom, load } from '../../../../tests/support/load.js'
import { errorsFor, parserFor, SCANNER, thrownBy } from './support.js'

test('the default export has the parsing methods, and the rest are named', () => {
  const module = parserFor('s: N;', '%{ export const own = 1 %}')
  expect(Object.keys(module.default)).toEqual(['parse', 'tryParse'])
  expect(
    Object.keys(module)
      .filter((name) => name !== '__esModule')
      .toSorted(),
  ).toEqual(['ParseError', 'Token', 'default', 'expectedAfter', 'own', 'parse', 'tokenize', 'tryParse'])
})

test("a grammar's names may be those of the module's exports, or of globals", () => {
  const names = [
    'Token',
    'Location',
    'parse',
    'ParseError',
    'Map',
    'Object',
    'SyntaxError',
    'Math',
    'Symbol',
    'Int16Array',
  ]
  const { parse } = parserFor(
    `s: N { $$ = ${names.join(' + ')} };`,
    `%{ const ${names.map((name) => `${name} = 1`).join(', ')} %}`,
  )
  expect(parse([{ type: 'N' }])).toBe(10)
  expect(thrownBy(() => parse('a'))).toBeInstanceOf(SyntaxError)
})

test('the default export is not for the grammar to take', () => {
  expect(errorsFor('s: N;\n%%\nexport default 1')).toEqual([
    expect.stringMatching(/^3:8 the parser is the module's default export/),
  ])
})

test('names and aliases stay text', () => {
  const alias = '`${x}` */ </script> \u2028 \\" yyrecover'
  const source = `%token __proto__ "${alias}" %debug %token-table %% s: "${alias}" { $$ = 1 };`
  const { parse, Token } = load(source)
  expect(Object.keys(Token)).toContain('__proto__')
  expect(parse([{ type: '__proto__' }])).toBe(1)
  expect(thrownBy(() => parse([])).expected).toEqual([alias.replace('\\', '')])
})

test('the output does not depend on how lines end', () => {
  const source = `${SCANNER}%%\ns: N { $$ = \`a\nb\` };\n`
  expect(generateFrom(source.replaceAll('\n', '\r\n')).code).toBe(generateFrom(source).code)
})

test('a feature that the grammar does not use adds no code', () => {
  const { code } = generateFrom(`${SCANNER}%%\ns: N;`)
  expect(code).not.toMatch(/function (yyrecover|yyinterpret|yystartTrace|yyrunGlr|yypushParser|yydiscard)|yystarts/)
  expect(generateFrom(`%glr-parser ${SCANNER}%%\ns: N;`).code).toBe(code)
})

test('nor does it leave lines in the code that every parser has', () => {
  const { code } = generateFrom(`${SCANNER}%%\ns: N ID;`)
  expect(code).not.toMatch(/yyuses|yyrecover|\.quiet|\.base/)
  expect(generateFrom(`${SCANNER}%%\ns: N | N ID | error;`).code).toMatch(/yyrecover\(/)
})

test.each(['starts', 'quiet', 'recovery', 'handler'])('a parameter called %s changes nothing else', (name) => {
  const codeWith = (name: string) => generateFrom(`%parse-param {${name}: 1} ${SCANNER}%%\ns: N { ${name} };`).code
  expect(codeWith('spare')!.replaceAll(/\bspare\b/g, name)).toBe(codeWith(name))
})

test('api.actions none gives a recogniser, and tree the parse tree', () => {
  const rules = "s: N { nonsense() } '+' t { nonsense() }; t: %empty | ID;"
  for (const more of ['', '%debug'])
    expect(parserFor('s: N;', `%define api.actions none ${more}`).tryParse('1')).toEqual({ ok: true, errors: [] })
  const span = (start: number, end: number) => ({ start: { offset: start }, end: { offset: end } })
  expect(parserFor(rules, '%define api.actions tree').parse('1 + a')).toMatchObject({
    symbol: 's',
    location: span(0, 5),
    children: [
      { symbol: 'N', text: '1', location: span(0, 1) },
      { symbol: "'+'", text: '+' },
      { symbol: 't', children: [{ symbol: 'ID', text: 'a' }], location: span(4, 5) },
    ],
  })
})

test('the start option chooses among several start symbols', () => {
  const { parse } = parserFor('pair: one one { $$ = [$1, $2] }; one: N;', '%start pair one\n')
  expect([parse('1 2'), parse('1', { start: 'one' })]).toEqual([[1, 2], 1])
  expect(thrownBy(() => parse('', { start: 'one' })).expected).toEqual(['N'])
  expect(() => parse('1', { start: 'two' })).toThrow('must be one of pair, one')
})

test('api.token.prefix, api.token.raw and api.token.constructor', () => {
  const { parse, Token, make_NUM, make_PLUS } = load(`%define api.token.prefix {T_} %define api.token.raw
    %define api.token.constructor %token <number> NUM %token PLUS %% s: NUM PLUS { $$ = [$1, T_PLUS, @1.start.line] };`)
  expect(Token).toMatchObject({ T_NUM: 3, T_PLUS: 4 })
  const location = { start: { offset: 0, line: 7, column: 1 }, end: { offset: 1, line: 7, column: 2 } }
  expect(parse([make_NUM(5, location), make_PLUS()])).toEqual([5, 4, 7])
})

test('%token-table exports the names of the symbols', () => {
  const { yytname, parse } = load('%token-table %token N "number" %% s: N \'+\' { $$ = yytname[YYNTOKENS] };')
  expect(yytname).toEqual(['"end of file"', 'error', '"invalid token"', '"number"', "'+'", '$accept', 's'])
  expect(parse([{ type: 'N' }, { type: '+' }])).toBe('$accept')
})

test('parse.assert checks values against plain types', () => {
  const { parse } = load(
    '%define parse.assert %token <number> N %type <number[]> s %% s: N { $$ = [$1] } | N N { $$ = $1 };',
  )
  expect(parse([{ type: 'N', value: 1 }])).toEqual([1])
  expect(() => parse([{ type: 'N', value: '1' }])).toThrow('the value of N is string, not number')
  expect(() =>
    parse([
      { type: 'N', value: 1 },
      { type: 'N', value: 1 },
    ]),
  ).toThrow('the value of s is number, not array')
})

test('destructors run on all that is discarded, also when an action throws, and never on the result', () => {
  const declarations = `%parse-param {log: unknown[]} %type <number> N s %type <string> ID
    %destructor { log.push($$) } <number> %destructor { log.push($$ + @$.start.column) } ID`
  const { tryParse } = parserFor("s: N | ID N t; t: '!' { throw 'up' };", declarations)
  const discarded = (text: string) => {
    const log: unknown[] = []
    try {
      tryParse(text, log)
    } catch (thrown) {
      log.push(thrown)
    }
    return log
  }
  expect(['1', 'a 1 2', 'a 1 !'].map(discarded)).toEqual([[], [1, 'a1', 2], [1, 'a1', 'up']])
})

test('a directive in the first code stays first, and a comment cannot close a script element', () => {
  const { code } = generateFrom(`%code top { 'use client' } %token A "</script>" %% s: A { $$ = A };`)
  expect(code!.split('\n').find((line) => !line.startsWith('/'))).toBe("'use client';")
  expect(code).not.toContain('</script')
})
