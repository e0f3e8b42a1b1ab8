import { createRequire } from 'node:module'
import { describe, expect, test } from 'vitest'
import { load } from '../../../../tests/support/load.js'
import { parserFor, thrownBy } from './support.js'

const moo = createRequire(new URL('../../../../tests/', import.meta.url))('moo')

describe('tokens in place of text', () => {
  const source = `%token NUM "number" A "B" B %% s: %empty { $$ = [] } | s t { $1.push($2) };
    t: NUM | '+' { $$ = 'plus' } | A { $$ = 'A' } | B { $$ = 'B' } | "**" { $$ = 'power' };`
  const { parse, Token } = load(source)
  const parseTypes = (...types: unknown[]) => parse(types.map((type) => ({ type, text: 'text' })))

  test('a type is a code, a character, a name or an alias, in that order', () => {
    expect(Token).toEqual({ YYEOF: 0, YYerror: 256, YYUNDEF: 257, NUM: 258, A: 259, B: 260 })
    expect(parseTypes(258, 'NUM', 'number', 43, '+', 'B', '**')).toEqual([
      'text',
      'text',
      'text',
      'plus',
      'plus',
      'B',
      'power',
    ])
    expect(parseTypes('+', 0, 'nonsense')).toEqual(['plus'])
  })

  test.each(['error', 'YYEOF', '__proto__', 'toString', '', 999, undefined])('%j is an invalid token', (type) => {
    expect(thrownBy(() => parseTypes(type))).toMatchObject({
      token: 'invalid token',
      location: undefined,
      frame: undefined,
    })
  })

  test('they are pulled lazily, and the iterator is closed after an error', () => {
    const log: string[] = []
    function* tokens() {
      try {
        for (const type of ['+', '?', '+']) yield (log.push(type), { type })
      } finally {
        log.push('closed')
      }
    }
    expect(() => parse(tokens())).toThrow(/^syntax error/)
    expect(log).toEqual(['+', '?', 'closed'])
  })

  test.each([undefined, 12, Buffer.from('1')])('%j is no input', (input) => {
    expect(() => parse(input)).toThrow('neither text nor tokens')
  })

  test('text needs a scanner', () => {
    expect(() => parse('1')).toThrow(/no scanner/)
  })

  test("moo's tokens work as they are", () => {
    const lexer = moo.compile({ NUM: { match: /[0-9]+\n?/, lineBreaks: true, value: Number }, '+': '+', other: /./ })
    expect(parse(lexer.reset('1+2'))).toEqual([1, 'plus', 2])
    expect(thrownBy(() => parse(lexer.reset('1\n+?')))).toMatchObject({
      message: expect.stringMatching(/^2:2: syntax error/),
      location: { start: { offset: 3, line: 2, column: 2 }, end: { offset: 4, line: 2, column: 3 } },
    })
  })
})

test('a yylex function makes the tokens of a text, and errors find their place in it', () => {
  const { parse, tokenize } = load(`%lex-param {separator: string} %token WORD %% s: WORD WORD { $$ = [$1, $2] }; %%
    function* yylex(input: string, separator: string) { for (const text of input.split(separator)) yield { type: WORD, text } }`)
  expect(parse('a,b', ',')).toEqual(['a', 'b'])
  expect(thrownBy(() => parse('a\nb\na', '\n'))).toMatchObject({
    message: expect.stringMatching(/^3:1: /),
    frame: 'a\n^',
  })
  expect(thrownBy(() => parse('abc', ',')).message).toMatch(/^1:4: .*end of file/)
  expect([...tokenize('a;b', ';')].map(({ text }: any) => text)).toEqual(['a', 'b'])
})

test('tokenize gives every token with its value, read by the grammar or not', () => {
  const { tokenize } = parserFor("s: N '+' ID { $$ = 0 };")
  expect([...tokenize('1+\nab')]).toMatchObject([
    { type: 258, name: 'N', text: '1', value: 1 },
    { type: 43, name: "'+'", text: '+', value: '+' },
    { type: 259, name: 'ID', text: 'ab', value: 'ab', location: { start: { offset: 3, line: 2, column: 1 } } },
  ])
  expect(() => [...tokenize('1 ?')]).toThrow('1:3: syntax error, unexpected invalid token')
})

test('expectedAfter says what may come next, and how it is spelled', () => {
  const { expectedAfter } = load(
    `%lex\n%%\n" " ;\n<<LITERALS>>\n[0-9]+ return N\n/lex\n%token N "number" IF "if"\n%% s: N | N '+' s | "if" s;`,
  )
  expect(expectedAfter('')).toEqual([
    { type: 258, name: 'number' },
    { type: 259, name: 'if', literal: 'if' },
  ])
  expect(expectedAfter('if 1')).toEqual([
    { type: 0, name: 'end of file' },
    { type: 43, name: "'+'", literal: '+' },
  ])
  expect(expectedAfter('+ 1')).toEqual([])
})

test("a yylex token that is not in the text does not lose the later ones' places", () => {
  const { parse } = load(`%token STRING NUM %% s: STRING NUM; %%
    const yylex = () => [{ type: STRING, value: 'a\\tb' }, { type: NUM, value: 2 }, { type: 63 }]`)
  expect(() => parse('"a\\tb"\n2\n ?')).toThrow(/^3:2: /)
})
