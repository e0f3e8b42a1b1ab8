import { spawnSync } from 'node:child_process'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { runInNewContext } from 'node:vm'
import { describe, expect, test } from 'vitest'
import { gaur } from '../support/command.js'
import { scratchFolder } from '../support/tools.js'
import { project, SAME, tsc, tsconfig } from '../types/typescript.js'
import { JISON_LEXER, JISON_RULES, sumGrammar } from './grammars.js'

const JISON = `%lex\n${JISON_LEXER}/lex\n${JISON_RULES}`

function write(cwd: string, ...args: string[]) {
  expect(gaur(args, { cwd })).toEqual({ status: 0, stdout: '', stderr: '' })
}

function node(cwd: string, script: string, ...flags: string[]) {
  const { stdout, stderr } = spawnSync(process.execPath, [...flags, '-e', script], { cwd, encoding: 'utf8' })
  return (stdout + stderr).trim()
}

/** The global variables that a script leaves behind. */
function globalsOf(cwd: string, name: string): any {
  const globals = {}
  runInNewContext(readFileSync(join(cwd, name), 'utf8'), globals)
  return globals
}

describe('CommonJS', () => {
  test('can be required and imported by name, and its map leads to the grammar', () => {
    const action = "if ($3 === 0) throw new Error('zero'); $$ = $1 + $3; count++"
    const cwd = scratchFolder({ 'g.y': sumGrammar({ prologue: 'export let count = 0', action }) })
    write(cwd, '-o', 'p.cjs', 'g.y')
    expect(
      node(cwd, "const p = require('./p.cjs'); console.log(p.parse('1+2'), p.default.parse('3+4'), p.count)"),
    ).toBe('3 7 2')
    const imported = "import { parse, Token, count } from './p.cjs'; console.log(parse('1+2'), Token.NUM, count)"
    expect(node(cwd, imported, '--input-type=module')).toBe('3 258 0')
    expect(node(cwd, "require('./p.cjs').parse('1+0')", '--enable-source-maps')).toMatch(/at .*g\.y:12:37/)
  })

  test('keeps the meaning of each form of import and export, from another folder', () => {
    const prologue = `import plain, { late, self, 'odd name' as odd } from './plain.cjs'
      import marked, * as all from './marked.cjs'
      import { createRequire } from 'node:module'
      import './effect.cjs'
      export * from './marked.cjs'
      export * as space from './marked.cjs'
      export { odd as 'an odd one', late }
      export { default as again } from './marked.cjs'
      const require = createRequire(import.meta.url), exports = 'mine', module = 'too', Object = 0
      export const { a, b: [c] } = { a: 1, b: [2] }
      export function facts(marked2 = marked) {
        const hidden = ((odd: string) => odd)('inner')
        return [plain.late, late, self(), { odd }, marked2, all.extra, hidden, exports, require('./p.cjs').a]
      }
      export const later = () => import('./marked.cjs')`
    const cwd = scratchFolder({
      'a#b/g.y': sumGrammar({ prologue }),
      'a#b/plain.cjs': `'use strict'; exports['odd name'] = 'odd'; exports.self = function () { return typeof this }`,
      'a#b/marked.cjs': "exports.__esModule = true; exports.default = 'marked'; exports.extra = 5; exports.a = 9",
      'a#b/effect.cjs': "console.log('effect')",
    })
    write(cwd, '-o', 'p.cjs', 'a#b/g.y')
    const script = `const p = require('./p.cjs')
      require('./a#b/plain.cjs').late = 'late'
      console.log(JSON.stringify([p.facts(), p.a, p.c, p.extra, p.space.extra, p['an odd one'], p.late, p.again]))
      p.later().then((module) => console.log(module.extra))`
    const [effect, values, later] = node(cwd, script).split('\n')
    const facts = ['late', 'late', 'undefined', { odd: 'odd' }, 'marked', 5, 'inner', 'mine', 1]
    expect(JSON.parse(values)).toEqual([facts, 1, 2, 5, 5, 'odd', 'late', 'marked'])
    expect([effect, later]).toEqual(['effect', '5'])
  })

  test('works in a circle of imports, from either end', () => {
    const cwd = scratchFolder({
      'g.y': `%output "p.cjs"\n${sumGrammar({ prologue: "import { add } from './d.cjs'", action: '$$ = add($1, $3)' })}`,
      'd.cjs': "const p = require('./p.cjs'); exports.add = (a, b) => a + b; exports.run = (text) => p.parse(text)",
    })
    write(cwd, 'g.y')
    for (const first of ['p', 'd']) {
      expect(node(cwd, `require('./${first}.cjs'); console.log(require('./d.cjs').run('1+2'))`)).toBe('3')
    }
  })

  test("leaves a Jison grammar's CommonJS as it stands, in sloppy mode", () => {
    const epilogue = `var name = './b' + 'ase.js'
      exports.base = require(name)
      exports.file = require('path').basename(__filename)
      exports.never = function () { return require('no-such-package') }
      'text'.length = 0`.replaceAll('\n', ';\n')
    const cwd = scratchFolder({
      'src/g.jison': `${JISON}%%\n${epilogue}`,
      'src/whole.jison': `${JISON}%%\nmodule.exports = function (text) { return parser.parse(text) }`,
      'base.js': 'module.exports = 10',
    })
    write(cwd, '-m', 'commonjs', '-o', 'g.js', 'src/g.jison')
    write(cwd, '-m', 'commonjs', 'src/whole.jison')
    const script = `const g = require('./g.js')
      console.log(g.base, g.file, g.parse('1+2'), g.parser.parse('2+2'), new g.Parser().parse('3+2'))
      console.log(require('./whole.tab.cjs')('4+2'))`
    expect(node(cwd, script)).toBe('10 g.js 3 4 5\n6')
  })
})

describe('a plain script', () => {
  test.each([
    ['my-sum.tab.js', 'mySum'],
    ['class.js', 'parser'],
    ['2nd.js', 'parser'],
  ])('named %s defines only %s', (name, variable) => {
    const cwd = scratchFolder({ 'g.y': sumGrammar({ prologue: "import type { T } from './t.js'; var loose = 1" }) })
    write(cwd, '--module-type=js', '-o', name, 'g.y')
    const globals = globalsOf(cwd, name)
    expect(Object.keys(globals)).toEqual([variable])
    expect([globals[variable].parse('1+2'), globals[variable].Token.NUM]).toEqual([3, 258])
  })

  test('of a Jison grammar is the parser', () => {
    const action = '%%\ntop: NUM EOF { return yy.scale * $1 };\n%%\nexport const version = 2'
    const cwd = scratchFolder({ 'sum.jison': `%lex\n${JISON_LEXER}/lex\n${action}` })
    write(cwd, '-mjs', 'sum.jison')
    const { sum, ...others } = globalsOf(cwd, 'sum.tab.js')
    sum.yy = { scale: 7 }
    expect([sum.parse('6'), typeof sum.Parser, sum.version, others]).toEqual([42, 'function', 2, {}])
  })
})

test('the declarations describe each form', () => {
  const cwd = project('7.1', {
    'g.y': sumGrammar().replace('<any>', '<number>'),
    'j.jison': JISON,
    'tsconfig.json': tsconfig(),
    'same.d.cts': SAME,
    'main.cts': `import sum = require('./sum.cjs')
      import proof = require('./same.cjs')
      proof.same<ReturnType<typeof sum.parse>, number>(true)
      proof.same<ReturnType<typeof plainSum.parse>, number>(true)
      proof.same<typeof plainJison.symbols_, Record<string, number>>(true)`,
  })
  write(cwd, '-d', '-o', 'sum.cjs', 'g.y')
  write(cwd, '-d', '-mjs', '-o', 'plain-sum.js', 'g.y')
  write(cwd, '-d', '-mjs', '-o', 'plain-jison.js', 'j.jison')
  expect(tsc(cwd)).toBe('')
})

test.each([
  ["import './a.js'", '-mjs', /^g\.y:1\.4\S*: error: a plain script cannot import/],
  ["const é = 'é', u = import.meta.url", '-mjs', /^g\.y:1\.23\S*: error: a plain script has no 'import\.meta'/],
  ['await 1', '-mjs', /^g\.y:1\.4\S*: error: a plain script has no 'await'/],
  ['async function f() { await 1 }; for await (const a of []);', '-op.cjs', /^g\.y:1\.36\S*: error: CommonJS has no/],
  ['export { nope }', '-op.cjs', /^g\.y:1\.13\S*: error: .*'nope'/],
  ['', '-op.cts', /^gaur: p\.cts: the name of a CommonJS parser cannot end in \.cts; use \.cjs/],
  ['', '-mes -op.cjs', /^gaur: p\.cjs: the name of an ES module cannot end in \.cjs/],
  ['', '-mcommonjs -op.mjs', /^gaur: p\.mjs: the name of a CommonJS parser cannot end in \.mjs/],
  ['', '-mjs -op.ts', /^gaur: p\.ts: the name of a plain script cannot end in \.ts/],
  ['', '-mamd', /^gaur: invalid argument 'amd' .*\nValid arguments are: es, commonjs, js\n/],
])('%s with %s is refused', (prologue, args, message) => {
  const cwd = scratchFolder({ 'g.y': sumGrammar({ prologue }) })
  const { status, stderr } = gaur([...args.split(' '), 'g.y'], { cwd })
  expect([status, stderr, readdirSync(cwd)]).toEqual([1, expect.stringMatching(message), ['g.y']])
})

test.each([
  ['-p slr', 0, /^gaur: warning: '-p slr' has no effect: .*LALR\(1\).*leave the option out\n$/],
  ['-p lr', 0, /^gaur: warning: '-p lr' has no effect: use -Dlr\.type=canonical-lr/],
  ['-p lalr', 0, /^$/],
  ['--parser-type=lr', 1, /unrecognized option .*\nJison's --parser-type is -Dlr\.type=/],
  ['--outfile p.js', 1, /unrecognized option .*\nJison's --outfile is -o/],
  ['-j', 1, /invalid option .*\nGaur does not read Jison's JSON format/],
])("Jison's option %s", (args, status, message) => {
  const result = gaur([...args.split(' '), 'g.jison'], { cwd: scratchFolder({ 'g.jison': JISON }) })
  expect(result).toMatchObject({ status, stderr: expect.stringMatching(message) })
})

test("a grammar in Jison's JSON format is told what to do", () => {
  const { stderr } = gaur(['g.json'], { cwd: scratchFolder({ 'g.json': '{ "bnf": { "s": ["A"] } }' }) })
  expect(stderr).toMatch(/^g\.json: error: .*JSON format.*write it as a \.jison file/)
})
