// Odd things that Jison's reader accepts, and what they mean there.
import { describe, expect, test } from 'vitest'
import { generateFrom } from '../support/load.js'
import { agree, gaurParser, jisonParser, outcome, problems, WORDS } from './reference.js'

const raw = String.raw
const lexer = (rules: string, definitions = '') => `%lex\n${definitions}\n%%\n${rules}\n<<EOF>> return 'EOF'\n/lex\n`
const LEXER = lexer(`[a] return 'A'\n[b] return 'B'\n[x] return 'X'`)

describe('a grammar', () => {
  test.each([
    '%%\ns: A %{ return 1 }% ;',
    '%%\ns: A %{ return 1 } ;',
    '%%\ns: A { return 1 } } ;',
    '%left A\n% start s\n%%\ns: A { return 1 };',
    '%left B\n%token A\n  X\n%%\ns: A { return 1 };',
    '} (*) %left-B\n%%\ns: % A ] { return 1 };',
    '%%\ns: error EOF { return $1 }; error: A { $$ = 1 };',
    '%%\ns: A { return 1 };\n%%\nexports.version = 2',
    "%%\ns: A ' { return 1 };",
    '%%\ns: A /* { return 1 };',
    '%%\ns: _t _ { return $t }; t: A { $$ = 1 };',
    '%%\ns: t s; t: A { return 1 };',
    '%parse-param a\n%parse-param yy a\n%%\ns: A { return yy };',
  ])('%j returns 1', (grammar) => {
    expect(agree(LEXER + grammar, ['a'], (parser, input) => parser.parse(input, 0, 1, 2))).toEqual([1])
  })

  test('a token with an alias is numbered where it first has none', () => {
    const grammar = `${LEXER}%%\ns: X A[first] { $$ = $first } | B | A;`
    expect(agree(grammar, ['', 'xa'])).toEqual([expect.stringContaining("Expecting 'X', 'B', 'A'"), expect.anything()])
    expect(gaurParser(grammar).symbols_).toEqual(jisonParser(grammar).symbols_)
  })

  test('with rules for error, a syntax error is reported and not recovered from', () => {
    const grammar = `${LEXER}%%\ns: X error EOF | B EOF; error: A | A B;`
    const reporting = (parser: any, input: string) => {
      const reports: unknown[] = []
      parser.trace = (message: string) => reports.push(message)
      return [outcome(() => parser.parse(input)), reports]
    }
    const [, halted] = agree(grammar, ['xab', 'xbb', 'xaa', 'x', 'a', 'ba'], reporting)
    expect(halted).toEqual([
      { message: expect.stringContaining('Parsing halted') },
      [expect.stringContaining("got 'B'")],
    ])
  })

  test('rules that no input completes are kept, with a warning', () => {
    const grammar = `${LEXER}%%\ns: A EOF | t u; t: B { yy.parser.seen = true }; u: u A | X u;`
    const run = (parser: any, input: string) => [outcome(() => parser.parse(input)), parser.seen]
    agree(grammar, ['', 'a', 'b', 'bx', 'bxa'], run)
    expect(gaurParser(grammar).productions_).toEqual(jisonParser(grammar).productions_)
    expect(problems('%%\ns: s A;')).toEqual([expect.stringContaining('2:1 warning: no input completes s')])
  })

  test.each(["e '+' e %prec t", 'e t e'])('a nonterminal gives its precedence to %s', (rule) => {
    const rules = `s: e EOF { return $1 }; e: ${rule} { $$ = [$1, $3] } | N; t: '-';`
    const input = rule.includes('+') ? '1+2+3' : '1-2-3'
    expect(agree(`${WORDS}%right '+' '-'\n%left t\n%%\n${rules}`, [input])).toEqual([[['1', '2'], '3']])
  })
})

describe('a lexer', () => {
  test.each([
    [raw`\n`, '\n'],
    [raw`\\`, '\\'],
    [raw`\t`, '\t'],
    [raw`\"`, '"'],
  ])("returns the token '%s' by its spelling", (spelling, text) => {
    const grammar = `${lexer(`[a] return 'A'\n${spelling} return '${spelling}'`)}%%\ns: A '${spelling}' { return 1 };`
    expect(agree(grammar, [`a${text}`])).toEqual([1])
  })

  test.each([
    [`[a return 'A'`, ''],
    [`"a return 'A'`, ''],
    [`;\n=<S>[a] return 'B'\n[a] return 'A'\n;`, '%s S'],
    [`{M} return 'A'`, '# 1 M "a"'],
    [`{M} return 'A'`, '%M "a"'],
    [`{M} return 'A'`, '%option noyywrap\nM "a"'],
    [`{M} return 'A'`, '%unknown ([%] | "b")\nM "a"'],
    [`{M} return 'A'`, 'M "a"\nM "b"'],
    [`{M} return 'A'`, 'M "a"|{M}'],
    [`{M} return 'A'`, 'M "b"\n%options ranges\n|"a"'],
    [`{M}[b]? return 'A'`, 'M "a"\n%options flex'],
    [`[a] return name`, `%{ var name = 'A'; %}\n%{ var name = 'B'; %}`],
    [`[a] this.begin('S')\n$ return 'A'`, '%s S\n%x S INITIAL'],
  ])('%j with the definitions %j', (rules, definitions) => {
    const grammar = `${lexer(rules, definitions)}%%\ns: A { return 1 };`
    expect(agree(grammar, ['a', 'ab'])[0]).toBe(1)
  })

  test('gives a number only for the very text that Jison looks for', () => {
    const rules = `[a] return 'A'\n[b] return "A"\n[c] return ('A')\n[d] return (function () { return 'A' })()`
    const first = ({ lexer }: any, input: string) => lexer.setInput(input).lex()
    expect(agree(`${lexer(rules)}%%\ns: A;`, ['a', 'b', 'c', 'd'], first)).toEqual([4, 'A', 'A', 4])
  })

  test('is told that the letters of a definition need quotes', () => {
    expect(problems(`${lexer('{SUFFIX} return 1', 'SUFFIX (k|m)')}%%\ns: A;`)).toEqual([
      '2:9 error: in a definition, letters need quotes: write "k"',
    ])
  })
})

describe('stray characters', () => {
  const grammar = '%%\ns: A, B, A;'
  const files = { 'g.jisonlex': '%%\na-b-c return 1' }
  const places = (warnings: string[]) =>
    generateFrom(grammar, { filename: 'g.jison', files, warnings }).diagnostics.map(
      ({ file, location, category }) => `${file}:${location.start.column} ${category}`,
    )

  test('get one warning for each file', () => {
    expect(places([])).toEqual(['g.jison:5 other', 'g.jisonlex:2 other'])
    expect(problems(`${lexer('a-b return 1')}${grammar}`)).toEqual(["4:2 warning: stray '-' is ignored, as in Jison"])
  })

  test('all get one under -Wall', () => {
    expect(places(['all'])).toEqual(['g.jison:5 stray', 'g.jison:8 stray', 'g.jisonlex:2 stray', 'g.jisonlex:4 stray'])
  })

  test('do not hide an opener that nothing closes', () => {
    expect(problems('%%\ns: A, "B /* C;')).toEqual([
      `2:7 warning: missing closing quote, so '"' is ignored, as in Jison`,
      "2:10 warning: missing '*/', so '/' is ignored, as in Jison",
      "2:5 warning: stray ',' is ignored, as in Jison",
    ])
  })
})

test.each(['g.jison', 'g.json'])("%s in Jison's JSON format is told what to do", (filename) => {
  expect(problems('{ "bnf": { "s": ["A"] } }', { filename })).toEqual([
    expect.stringContaining('write it as a .jison file'),
  ])
})

describe('where Gaur departs from Jison', () => {
  const both = (grammar: string, run: (parser: any) => unknown) =>
    [jisonParser, gaurParser].map((build) => outcome(() => run(build(grammar))))
  const values = (grammar: string, input: string) => both(grammar, (it) => it.parse(input)).map(({ value }) => value)

  test('the action of %empty runs', () => {
    const grammar = `${LEXER}%%\ns: t A { return [$1] };\nt: %empty { $$ = 1 }\n;`
    expect(values(grammar, 'a')).toEqual([[undefined], [1]])
  })

  test("an importer's parser.parseError is called", () => {
    const [theirs, ours] = both(`${LEXER}%%\ns: A;`, (parser) => {
      parser.parseError = () => expect.fail('mine')
      return parser.parse('b')
    })
    expect([theirs.message, ours.message]).toEqual([expect.stringContaining('Parse error'), 'mine'])
  })

  test('a token that always has an alias can be read', () => {
    expect(values(`${LEXER}%%\ns: A[a] { return $a };`, 'a')).toEqual([undefined, 'a'])
  })

  test("a lexer's digit is no token number", () => {
    expect(values(`${lexer('. return yytext')}%%\ns: A { return 1 };`, '4')).toEqual([1, undefined])
  })

  test('a name keeps its underscore where the file has no name without it', () => {
    expect(values(`${lexer(`[x] return '_A'`)}%%\ns: _A { return 1 };`, 'x')).toEqual([undefined, 1])
  })

  test('two actions may each have a function of one name', () => {
    const rules = 's: A { function f() { return 1 } return f() } | B { function f() { return 2 } };'
    expect(values(`${LEXER}%%\n${rules}`, 'a')).toEqual([2, 1])
  })

  test('$$ is the same inside a function', () => {
    const rules = 's: A { $$ = 1; return { f: function () { return $$ } }.f() || 0 };'
    expect(values(`${LEXER}%%\n${rules}`, 'a')).toEqual([0, 1])
  })
})
