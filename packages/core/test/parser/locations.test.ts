import { describe, expect, test } from 'vitest'
import { LOOPS, parserFor } from './support.js'

const show = '%{ const show = ({ start, end }) => `${start.line}.${start.column}-${end.line}.${end.column}` %}'

describe.each(LOOPS)('in %s', (_, loop) => {
  const parse = (rules: string, text: string) => parserFor(rules, loop + show).parse(text)

  test('a location is plain data', () => {
    expect(parse('s: ID N { $$ = @2 };', 'a\r\n 12')).toStrictEqual({
      start: { offset: 4, line: 2, column: 2 },
      end: { offset: 6, line: 2, column: 4 },
    })
  })

  test("an action's @$ gives its error no place where the tokens had none", () => {
    const { tryParse } = parserFor("s: N { yyerror('bad'); $$ = @$ };", loop)
    expect(tryParse([{ type: 'N' }]).errors[0]).toMatchObject({ message: 'bad', location: undefined })
  })

  test.each([
    [
      's: N t N { $$ = [@1, @2, @3, @$].map(show) }; t: N N;',
      '1 2\r3\n4',
      ['1.1-1.2', '1.3-2.2', '3.1-3.2', '1.1-3.2'],
    ],
    ['s: N e N { $$ = show(@e) }; e: %empty;', '11  2', '1.3-1.3'],
    ['s: e N { $$ = show(@$) }; e: %empty;', '  2', '1.1-1.4'],
    ['s: N { $$ = show(@1) + " " + show(@$) } N { $$ = $2 };', '1 2', '1.1-1.2 1.2-1.2'],
    ['s: t { $$ = show(@1) }; t: N N N { @$ = @2 };', '1 2 3', '1.3-1.4'],
    ['s: t { $$ = show(@1) }; t: N N { @$.end = @1.end };', '1 2', '1.1-1.2'],
    [
      's: t { $$ = [show($1), show(@1)] }; t: u { @$.last_column += 5 }; u: N { $$ = @$ };',
      '1',
      ['1.1-1.2', '1.1-1.7'],
    ],
    ['s: N { $$ = [@1.first_line, @1.first_column, @1.last_line, @1.last_column] };', '\n 12', [2, 2, 2, 4]],
    ['s: N N { yylloc = @1; $$ = [yylloc.first_column, @2?.first_column] };', '1 2', [1, 3]],
    [
      's: N N { const own = @$; own.start.line = own.end.line = 9; $$ = [@1, @2].map(show) };',
      '1 2',
      ['1.1-1.2', '1.3-1.4'],
    ],
    ['s: N { $$ = yylloc.first_column };', '  1', 3],
    ['s: t N; t: N { $$ = show(yylloc) } | N ID;', '1 2', '1.3-1.4'],
  ])('%s', (rules, text, value) => {
    expect(parse(rules, text)).toEqual(value)
  })
})

test('YYLLOC_DEFAULT makes locations of the type that api.location.type names', () => {
  const declarations = `%locations %define api.location.type {number[]} %initial-action { @$ = [0] }
    %{ const YYLLOC_DEFAULT = (rhs: number[][], n: number) => (n ? rhs.slice(1).flat() : [-rhs[0][0]]) %}`
  const { parse, tryParse } = parserFor('s: N e N { $$ = @$ }; e: %empty;', declarations)
  expect(
    parse([
      { type: 'N', location: [1] },
      { type: 'N', location: [2] },
    ]),
  ).toEqual([1, -1, 2])
  expect(tryParse([{ type: 'ID', location: [7] }]).errors).toMatchObject([
    { location: [7], message: expect.stringMatching(/^syntax/) },
  ])
})

test("without one, a location of the user's type is its first part with the end of its last", () => {
  const { parse } = parserFor(
    's: N N { $$ = @$ };',
    '%define api.location.type {{ start: number, end: number, file: string }}',
  )
  const token = (start: number) => ({ type: 'N', location: { start, end: start + 1, file: 'f' } })
  expect(parse([token(1), token(5)])).toEqual({ start: 1, end: 6, file: 'f' })
})
