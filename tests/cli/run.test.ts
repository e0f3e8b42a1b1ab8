import { once } from 'node:events'
import { readdirSync } from 'node:fs'
import { text } from 'node:stream/consumers'
import { describe, expect, test } from 'vitest'
import { gaur, startGaur } from '../support/command.js'
import { scratchFolder } from '../support/tools.js'
import { JISON_LEXER, JISON_RULES, sumGrammar } from './grammars.js'

const run = (grammar: string, input: string | Uint8Array, args: string[] = [], files = {}) =>
  gaur(['run', ...args, 'g.y'], { cwd: scratchFolder({ 'g.y': grammar, ...files }), input })
const printed = (stdout: string) => ({ status: 0, stdout, stderr: '' })
const failed = (message: RegExp) => ({ status: 1, stdout: '', stderr: expect.stringMatching(message) })
const LETTERS = '%lex\n%%\n[ \\n] ;\n<<LITERALS>>\n/lex\n'

describe('the value', () => {
  test('of standard input', () => expect(run(sumGrammar(), '1 + 2\n')).toEqual(printed('3\n')))

  test('of files in UTF-16, with odd names', () => {
    const utf16 = (source: string) => Buffer.from(`\uFEFF${source.replaceAll('\n', '\r\n')}`, 'utf16le')
    const cwd = scratchFolder({ 'é #?/%20 g.y': utf16(sumGrammar()), 'ï n': utf16('1 +\n2\n') })
    expect(gaur(['run', 'é #?/%20 g.y', 'ï n'], { cwd })).toEqual(printed('3\n'))
  })

  test('is not printed when undefined', () => {
    expect(run(sumGrammar({ action: 'console.log($3); $$ = undefined' }), '1+2')).toEqual(printed('2\n'))
  })

  test('is the parse tree with api.actions=tree', () => {
    const { stdout } = run(sumGrammar(), '1', ['-Dapi.actions=tree'])
    expect(JSON.parse(stdout)).toMatchObject({ symbol: 's', children: [{ symbol: 'NUM', text: '1' }] })
  })

  test('follows --start, past the parameters', () => {
    const grammar = `${LETTERS}%param {env: unknown}\n%start a b\n%%\na: 'x' { $$ = 1 };\nb: 'x' { $$ = 2 };\n`
    expect(run(grammar, 'x', ['--start=b'])).toEqual(printed('2\n'))
    expect(run(grammar, 'x', ['--start=c'])).toEqual(failed(/'c' is not a start symbol; the grammar has a, b/))
  })

  test('comes from a yylex function', () => {
    const grammar =
      "%%\ns: 'a' { $$ = 7 };\n%%\nfunction* yylex(text: string) { for (const type of text) yield { type } }"
    expect(run(grammar, 'a')).toEqual(printed('7\n'))
  })

  test('comes from a push parser', () => {
    expect(run(sumGrammar(), '1+2', ['-Dapi.push-pull=push'])).toEqual(printed('3\n'))
  })

  test('-t traces the parse', () => {
    expect(run(sumGrammar(), '1', ['-t'])).toEqual({ ...printed('1\n'), stderr: expect.stringContaining('Shifting') })
  })
})

test("imports resolve from the grammar's folder, and no file is left", () => {
  const prologue = ['./a.js', './b', './c.mjs', 'd', './e.y'].map((path, index) => `import m${index} from '${path}';`)
  const cwd = scratchFolder({
    'src/g.y': sumGrammar({ prologue: prologue.join(' '), action: "$$ = [m0, m1, m2, m3, m4.parse('2+3')].join()" }),
    'src/a.ts': "import { Kind } from './kind.ts'; export default Kind.One as number",
    'src/kind.ts': 'export enum Kind { One = 1 }',
    'src/b/index.ts': 'export default 2',
    'src/c.mjs': 'export default 3',
    'src/node_modules/d/index.js': 'module.exports = 4',
    'src/e.y': sumGrammar(),
  })
  const before = readdirSync(cwd, { recursive: true })
  expect(gaur(['run', 'src/g.y'], { cwd, input: '1+2' })).toEqual(printed('"1,2,3,4,5"\n'))
  expect(readdirSync(cwd, { recursive: true })).toEqual(before)
})

describe('errors', () => {
  test('in the input are all shown, with frames, and so is the recovered value', () => {
    const grammar = `${LETTERS}%%\nl: %empty { $$ = 0 } | l 'a' ';' { $$++ } | l error ';' { yyerrok };\n`
    const { status, stdout, stderr } = run(grammar, 'a;\na a;\n;a;')
    expect([status, stdout]).toEqual([1, '2\n'])
    expect(stderr).toMatch(/^<stdin>:2:3: error: syntax error, unexpected 'a'.*\n.*a a;\n.*\^\n<stdin>:3:1: error: /)
  })

  test('thrown by an action are shown at their place', () => {
    const grammar = sumGrammar({ action: "throw new RangeError('too big')" })
    expect(run(grammar, '1+2')).toEqual(failed(/^g\.y:12\.23-25: error: RangeError: too big\n.*too big.*\n.*\^~~\n$/))
  })

  test('thrown by an imported function name both places', () => {
    const grammar = sumGrammar({ prologue: "import { f } from './f.js'", action: 'f()' })
    const files = { 'f.ts': "type T = 1\n\nexport function f() { throw new Error('no') }" }
    expect(run(grammar, '1+2', [], files)).toEqual(failed(/^g\.y:12\.17: error: Error: no\n[^]*thrown at f .*f\.ts:3:/))
  })

  test.each([
    ['a thrown string', sumGrammar({ action: "throw 'no'" }), /^g\.y: error: the value 'no' was thrown\n$/],
    ['a throw in the prologue', sumGrammar({ prologue: 'nope()' }), /^g\.y:1\.4-7: error: ReferenceError: nope/],
    [
      'a missing import',
      sumGrammar({ prologue: "import './no.js'" }),
      /^g\.y: error: .*Cannot find module .*no\.js.*\n$/,
    ],
    ['a faulty grammar', '%%\ns: t;', /^g\.y:2\.4: error: /],
    ['a grammar with no scanner', "%%\ns: 'a';", /^gaur: g\.y has no scanner/],
  ])('%s', (_, grammar, message) => expect(run(grammar, '1+2')).toEqual(failed(message)))

  test('input in Latin-1', () => {
    expect(run(sumGrammar(), Buffer.from('1 é', 'latin1'))).toEqual(failed(/^<stdin>:1\.3: error: .*Latin-1/))
  })

  test('a closed pipe', async () => {
    const cwd = scratchFolder({ 'g.y': sumGrammar({ action: '$$ = Array(1e6).fill(0)' }), input: '1+2' })
    const child = startGaur(['run', 'g.y', 'input'], { cwd })
    child.stdout.once('data', () => child.stdout.destroy())
    const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, 'exit')])
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^gaur: cannot write to standard output: .*\n$/)])
  })
})

describe('a Jison grammar', () => {
  const grammar = `%lex\n${JISON_LEXER}/lex\n${JISON_RULES}`

  test.each([
    ['runs', grammar, '1 + 2', printed('3\n')],
    [
      'reports a syntax error',
      grammar,
      '1 + +',
      failed(/^<stdin>:1:5: error: Parse error on line 1:\n1 \+ \+\n-+\^\n/),
    ],
    ['reports unknown text', grammar, '1 ?', failed(/^<stdin>:1:3: error: Lexical error on line 1/)],
    ['needs a lexer', JISON_RULES, '1', failed(/has no scanner/)],
  ])('%s', (_, source, input, result) => expect(run(source, input, ['--dialect=jison'])).toEqual(result))
})
