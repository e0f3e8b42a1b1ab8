import { readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { describe, expect, test } from 'vitest'
import { scratchFolder, writeFiles } from '../support/tools.js'
import { node, require, runBundle, webpackLike } from './bundlers.js'
import { GRAMMAR, mainFor, placeOf, PRINTED, PROJECT, SAVED_AS, SCANNER, SUM } from './project.js'

const ESM = { 'package.json': '{ "type": "module" }' }
const BROKEN = GRAMMAR.replace(': NUM', ': nothing')

test.each(['webpack', '@rspack/core'])('the loader alone serves %s', async (library) => {
  const rules = [{ test: /\.y$/, loader: require.resolve('unplugin-gaur/loader') }]
  const save = SAVED_AS['UTF-16LE with CRLF']
  const folder = scratchFolder({ ...PROJECT, 'calc.y': save(GRAMMAR) })
  const outcome = await webpackLike(library, library, () => ({ module: { rules } })).build(folder)
  expect(outcome).toEqual({ errors: '', warnings: '' })
  expect(runBundle(folder)).toBe(PRINTED)
})

test.each([
  ['webpack', 'unplugin-gaur/webpack'],
  ['@rspack/core', 'unplugin-gaur/rspack'],
])('under %s, the plugin together with the loader compiles once, with the options of both', async (library, plugin) => {
  const rules = [{ test: /\.y$/, loader: require.resolve('unplugin-gaur/loader'), options: { warnings: 'none' } }]
  const plugins = [require(plugin)({ define: { 'api.actions': 'tree' } })]
  const folder = scratchFolder({
    'calc.y': "%lex\n%%\n<<LITERALS>>\n/lex\n%%\ne: e '-' e | '1';",
    'main.js': "import { parse } from './calc.y'\nconsole.log(parse('1').symbol)",
  })
  const outcome = await webpackLike(library, library, () => ({ module: { rules }, plugins })).build(folder)
  expect(outcome).toEqual({ errors: '', warnings: '' })
  expect(runBundle(folder)).toBe('e')
})

test.each(['webpack', '@rspack/core'])('under %s, hot reload code keeps every form of export', async (library) => {
  const exports = `export const a = 1, { b, c: [d] } = { b: 2, c: [3] }
    export function e() { return 4 }
    export class F { static n = 5 }
    export enum G { n = 6 }
    export type H = string
    const i = 7
    export { i, i as "j k", add }
    export { add as plus } from './sum.js'
    export * from './more.js'`
  const main = `${PROJECT['main.js']}
    import { a, b, d, e, F, G, i, "j k" as j, add, plus, more } from './calc.y'
    console.log(a, b, d, e(), F.n, G.n, i, j, add(4, 4), plus(4, 5), more)`
  const grammar = `${GRAMMAR}\n%%\n${exports}`
  const folder = scratchFolder({ ...PROJECT, 'calc.y': grammar, 'main.js': main, 'more.js': 'export let more = 10' })
  const bundler = webpackLike(library, library, () => ({
    module: { rules: [{ test: /\.y$/, loader: require.resolve('unplugin-gaur/loader') }] },
    plugins: [new (require(library).HotModuleReplacementPlugin)()],
    target: 'node',
    output: { path: join(folder, 'out'), filename: 'main.cjs' },
  }))
  expect(await bundler.build(folder)).toEqual({ errors: '', warnings: '' })
  expect(readFileSync(join(folder, 'out/main.cjs'), 'utf8')).toContain('yyswap')
  expect(node(folder, '--enable-source-maps', 'out/main.cjs')).toBe(`${PRINTED}\n1 2 3 4 5 6 7 7 8 9 10`)
})

describe('node --import', () => {
  const register = pathToFileURL(require.resolve('unplugin-gaur/register')).href
  const run = (files: object) =>
    node(scratchFolder({ ...ESM, ...PROJECT, ...files }), '--enable-source-maps', '--import', register, 'main.js')

  test('runs a grammar, with its source map', () => {
    expect(run({})).toBe(PRINTED)
  })

  test('reads UTF-16 in a path with blanks and accents', () => {
    const save = SAVED_AS['UTF-16LE with CRLF']
    const files = { 'où ça/calc.y': save(GRAMMAR), 'où ça/calc.l': save(SCANNER), 'où ça/sum.js': SUM }
    expect(run({ ...files, 'main.js': mainFor('./où ça/calc.y') })).toBe(PRINTED)
  })

  test('reports an error at its place, with no stack trace', () => {
    const printed = run({ 'calc.y': BROKEN })
    expect(printed).toContain(`calc.y:${placeOf('nothing', BROKEN)}: error`)
    expect(printed).not.toMatch(/^\s+at /m)
  })

  test('prints warnings', () => {
    expect(run({ 'calc.y': GRAMMAR.replace(': NUM', ": NUM | sum '-' sum") })).toContain('shift/reduce')
  })
})

describe('Jest', () => {
  const jest = require.resolve('jest/bin/jest')
  const config = (folder: string) =>
    JSON.stringify({
      transform: { '\\.y$': require.resolve('unplugin-gaur/jest') },
      cacheDirectory: join(folder, 'cache'),
    })
  const tests = `test('value', () => { process.stdout.write(title + ' ' + parser.parse('1 + 2 + 39') + '\\n') })
    test('parser', () => { parser.parse('1!') })
    test('scanner', () => { parser.parse('?') })`

  function expectPrinted(printed: string) {
    for (const line of PRINTED.split('\n')) expect(printed).toContain(line)
    expect(printed).toContain('2 failed, 1 passed')
  }

  test('runs a grammar as CommonJS, and its cache notices a changed scanner', () => {
    const folder = scratchFolder({
      ...PROJECT,
      'package.json': '{}',
      'sum.js': 'exports.add = (a, b) => a + b',
      'calc.test.js': `const { default: parser, title } = require('./calc.y')\n${tests}`,
    })
    const run = () => node(folder, jest, '--config', config(folder))
    expectPrinted(run())
    writeFiles(folder, { 'calc.l': SCANNER.replace('Number(yytext)', '1') })
    expect(run()).toContain('größe 3')
    writeFiles(folder, { 'calc.y': BROKEN })
    expect(run()).toContain(`calc.y:${placeOf('nothing', BROKEN)}: error`)
  })

  test('finds the tests that are related to a scanner file', () => {
    const files = { 'package.json': '{}', 'calc.test.js': "require('./calc.y')", 'other.test.js': '' }
    const folder = scratchFolder({ ...PROJECT, ...files })
    const settings = JSON.stringify({
      ...JSON.parse(config(folder)),
      moduleFileExtensions: ['js', 'y', 'l'],
      dependencyExtractor: require.resolve('unplugin-gaur/jest'),
    })
    const related = node(folder, jest, '--config', settings, '--listTests', '--findRelatedTests', 'calc.l')
    expect(related).toBe(join(folder, 'calc.test.js'))
  })

  test('runs a grammar as an ES module', () => {
    const folder = scratchFolder({
      ...PROJECT,
      ...ESM,
      'calc.test.js': `import parser, { title } from './calc.y'\n${tests}`,
    })
    const asModule = JSON.stringify({ ...JSON.parse(config(folder)), extensionsToTreatAsEsm: ['.y'] })
    expectPrinted(node(folder, '--experimental-vm-modules', jest, '--config', asModule))
  })
})

test('Vitest runs a grammar, with its source map', () => {
  const plugin = pathToFileURL(require.resolve('vite-plugin-gaur')).href
  const folder = scratchFolder({
    ...PROJECT,
    ...ESM,
    'vitest.config.js': `import gaur from '${plugin}'\nexport default { plugins: [gaur()], test: { globals: true } }`,
    'calc.test.js': `import parser from './calc.y'
      test('value', () => expect(parser.parse('1 + 2 + 39')).toBe(42))
      test('parser', () => parser.parse('1!'))
      test('scanner', () => parser.parse('?'))`,
  })
  const printed = node(folder, join(dirname(require.resolve('vitest/package.json')), 'vitest.mjs'), 'run')
  for (const place of PRINTED.split('\n').slice(1)) expect(printed).toContain(place)
  expect(printed).toContain('2 failed | 1 passed')
})
