// What a scanner does to `yylloc`, and what a parser makes of it.
import { describe, expect, test } from 'vitest'
import { generateFrom, load } from '../../../../tests/support/load.js'
import { grammarFor, scannerProblems, SHAPES } from './helpers.js'

const grammarWith = (action: string, rule = '', declaration = '') => `${declaration}
%lex
%{
let saved: any
const inFile = (location: object) => ({ ...location, file: 'inc' })
%}
%%
[a-z]+  { ${action}; return WORD }
[0-9]+  return NUM
" "     ;${rule}
/lex
%token WORD NUM
%%
s: pair { $$ = [@1, ...$1] };
pair: WORD NUM { $$ = [@1, @2] };
`

const at = (offset: number) => ({ offset, line: 1, column: offset + 1 })
const from = (start: number, end: number) => ({ start: at(start), end: at(end) })

describe('a member that the scanner adds to yylloc', () => {
  const kept = [{ ...from(0, 4), file: 'inc' }, { ...from(0, 2), file: 'inc' }, from(3, 4)]

  test.each([
    "(yylloc as any).file = 'inc'",
    "yylloc.file = 'inc'",
    "yylloc['file'] = 'inc'",
    "const file = 'inc'; yylloc = { ...yylloc, file }",
    "Object.assign(yylloc, { file: 'inc' })",
    'yylloc = inFile(yylloc)',
    "saved = yylloc; saved.file = 'inc'; yylloc = saved",
    "const made = { ...yylloc, file: 'inc' }; yylloc = { ...made }",
  ])('reaches the actions, for that token alone: %s', (action) => {
    expect(load(grammarWith(action)).parse('ab 1')).toEqual(kept)
  })

  test.each(SHAPES)('goes with a location that still follows the match: $shape', ({ rule, declaration }) => {
    const { parse } = load(
      grammarWith("yylloc.file = 'inc'; yyless(2)", `${rule}\n_ ;`, declaration).replace('[a-z]+', '[a-z]+_?'),
    )
    expect(parse('ab_1')).toEqual(kept)
  })

  test("leaves Bison's names for the ends working", () => {
    const [, word] = load(grammarWith("yylloc.file = 'inc'; yylloc.first_line = 7")).parse('ab 1')
    expect(word).toEqual({ start: { ...at(0), line: 7 }, end: at(2), file: 'inc' })
  })

  test('reaches tokenize and errors', () => {
    const { tokenize, tryParse } = load(grammarWith("yylloc.file = 'inc'"))
    expect([...tokenize('ab')][0].location.file).toBe('inc')
    expect(tryParse('ab cd').errors[0].location).toEqual({ ...from(3, 5), file: 'inc' })
  })

  test.each([
    'yylloc.start = yylloc.end',
    'yylloc.first_line = 2',
    'saved = yylloc; yylloc = { ...saved, end: yylloc.end }',
    'inFile(yylloc)',
  ])('is not provided for where there is none: %s', (action) => {
    expect(generateFrom(grammarWith(action)).code).not.toContain('yyobjectLocator')
    expect(generateFrom(grammarWith(`${action}; yylloc.file = 1`)).code).toContain('yyobjectLocator')
  })
})

describe('with a location type of its own', () => {
  const grammar = `%define api.location.type {number}
%lex
%%
[a-z]+  { yylloc = yyplace.start.offset; return WORD }
"!"     { yylloc = yyplace.start.offset; yyerror('shouting') }
[ \\n]   ;
/lex
%token WORD
%%
s: WORD WORD { $$ = [@1, @2] };
%%
function YYLLOC_DEFAULT(rhs: number[]): number { return rhs[1] ?? 0 }
`

  test('yyplace is the place of the match', () => {
    expect(load(grammar).parse(' a\n b')).toEqual([1, 4])
  })

  test('an error in text has its line and its frame, and a location of that type', () => {
    const { tryParse } = load(grammar)
    expect(tryParse('a b\n cd').errors[0]).toMatchObject({
      message: '2:2: syntax error, unexpected WORD, expecting end of file',
      location: 5,
      frame: ' cd\n ^^',
    })
    expect(tryParse('a\n!b').errors[0]).toMatchObject({ message: '2:1: shouting', location: 2 })
  })

  test('an error in tokens has no line', () => {
    expect(load(grammar).tryParse([{ type: 'WORD', location: 9 }]).errors[0].message).toMatch(/^syntax error/)
  })

  test('yyplace cannot be assigned', () => {
    expect(scannerProblems('%%\na yyplace = 1')).toEqual([expect.stringContaining('yyplace cannot be assigned')])
  })

  test("a yyplace of the user's wins", () => {
    const { parse } = load(grammarFor('%%\na { yylval = yyplace; return A }', '%{ const yyplace = 3 %}'))
    expect(parse('a')).toEqual([3])
  })
})
