import { describe, expect, test } from 'vitest'
import { gaur } from '../support/command.js'
import { scratchFolder } from '../support/tools.js'
import { sumGrammar } from './grammars.js'

function errorsOf(grammar: string, input: string, args: string[] = [], files = {}) {
  const { status, stderr } = gaur(['run', ...args, 'g.y'], { cwd: scratchFolder({ 'g.y': grammar, ...files }), input })
  expect(status).toBe(1)
  expect(stderr).not.toMatch(/^\s+at /m)
  return stderr
}

const LETTERS = '%lex\n%%\n[ \\n] ;\n<<LITERALS>>\n/lex\n'

test.each([
  ['{ line: number }', '{ line: 1 }'],
  ['number', '7'],
  ['{ start: number }', '{ start: 7 }'],
  ['{ start: null }', '{ start: null }'],
])('a syntax error is shown when locations are of type %s', (type, value) => {
  const grammar = `%define api.location.type {${type}}\n%lex\n%%\na { yylloc = ${value}; return 'a' }\n/lex\n%%\ns: 'a';`
  expect(errorsOf(grammar, 'aa')).toMatch(/^<stdin>(:1:2)?: error: syntax error, unexpected 'a'/)
})

test('syntax errors are not lost when an action throws later', () => {
  const grammar = `${LETTERS}%%\nl: %empty | l error ';' | l 'x' { throw new Error('late') };`
  expect(errorsOf(grammar, ';x')).toMatch(/^<stdin>:1:1: error: syntax error[^]*\ng\.y:7\.\S+ error: Error: late\n/)
})

test('a repair quotes what it deletes, unless that is in an included text', () => {
  const grammar = `%define parse.repair\n%lex\n%%\n"@" yyinclude('a?b', 'inner')\n<<LITERALS>>\n/lex\n%%\ns: ('a' 'b')*;`
  expect(errorsOf(grammar, 'a!bab@ab').match(/^repair.*/gm)).toEqual([
    'repair: at 1:2, delete "!"',
    'repair: at 1:2, delete what is unexpected',
  ])
})

test('an error in an included text has its name, and so has a YYABORT there', () => {
  const grammar = `%lex\n%%\n"@".* yyinclude('\\n' + yytext.slice(1), 'inner')\n\\n ;\n<<LITERALS>>\n/lex\n%%\ns: 'a' | 'b' { YYABORT };`
  expect(errorsOf(grammar, '@aa')).toMatch(/^inner:2:2: error: syntax error.*\naa\n \^\n$/)
  expect(errorsOf(grammar, '@b')).toMatch(/^inner:2:1: error: parse aborted/)
})

test('YYABORT is an error in the input, and a failed parse of other text is not', () => {
  const grammar = `%{ import { parse } from './other.y' %}\n${LETTERS}%%\ns: 'a' { YYABORT } | 'b' { parse('+') };`
  const files = { 'other.y': sumGrammar() }
  expect(errorsOf(grammar, 'a', [], files)).toMatch(/^<stdin>:1:\d: error: /)
  expect(errorsOf(grammar, 'b', [], files)).toMatch(/^g\.y:8\.\S+ error: ParseError: 1:1: syntax error/)
})

test.each([
  ['a timer', "setTimeout(() => { throw new Error('no') })", /^g\.y:12\.\S+ error: Error: no\n/],
  ['a forgotten promise', "void Promise.reject(new Error('no'))", /^g\.y:12\.\S+ error: Error: no\n/],
  ['a getter of the value', "$$ = { get x() { throw new Error('no') } }", /^g\.y:12\.\S+ error: Error: no\n/],
  ['endless recursion', 'const f = (): number => f() + 1; f()', /^g\.y:12\.\S+ error: RangeError: /],
  ['a promise that never settles', '$$ = new Promise(() => {})', /^g\.y: error: .*never settles\n$/],
])('an error from %s', (_, action, message) => expect(errorsOf(sumGrammar({ action }), '1+2')).toMatch(message))

test('what an imported module throws as it loads names its place', () => {
  const files = { 'f.mjs': "\nthrow new Error('no')" }
  const printed = errorsOf(sumGrammar({ prologue: "import './f.mjs'" }), '1', [], files)
  expect(printed).toMatch(/^g\.y: error: Error: no\n {2}thrown at .*f\.mjs:2:7\n$/)
})

describe('a Jison grammar', () => {
  const lexer = `%lex\n%%\n\\s+ /* skip */\n[0-9]+ return 'NUM'\n";" return ';'\n<<EOF>> return 'EOF'\n/lex\n`
  const run = (rules: string, input: string) => errorsOf(`${lexer}%%\n${rules}`, input, ['--dialect=jison'])

  test('shows each error at its place, and where recovery gave up', () => {
    const printed = run("top: list EOF; list: | list NUM ';' | list error ';';", '1 1;\n2;\n3')
    expect(printed.match(/^\S+ error: \w+ \w+/gm)).toEqual([
      '<stdin>:1:3: error: Parse error',
      '<stdin>:3:2: error: Parse error',
      '<stdin>:3:2: error: Parsing halted',
    ])
  })

  test('may call parseError with a message alone', () => {
    expect(run("top: NUM { yy.parser.parseError('too small') };", '1')).toBe('<stdin>: error: too small\n')
  })
})
