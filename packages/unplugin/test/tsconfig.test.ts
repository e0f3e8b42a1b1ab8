import { join } from 'node:path'
import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping'
import { expect, test } from 'vitest'
import { placeOf } from '../../../tests/bundlers/project.js'
import { CASES, grammarWith, tsconfigWith } from '../../../tests/bundlers/typescript-project.js'
import { scratchFolder } from '../../../tests/support/tools.js'
import { buildGrammarModule } from '../src/grammar-module.js'
import { hasDecoratorSyntax } from '../src/typescript/lower.js'

function build(files: Record<string, string>, name = 'g.y') {
  const folder = scratchFolder(files)
  return { folder, ...buildGrammarModule(join(folder, name), { dts: false }) }
}

const IMPORTS = grammarWith("import { Node, leaf } from './ast.js'", 'leaf() as Node')
const VERBATIM = tsconfigWith({ verbatimModuleSyntax: true })

test('follows verbatimModuleSyntax, but not in an installed package', () => {
  const files = { 'tsconfig.json': VERBATIM, 'g.y': IMPORTS, 'node_modules/p/g.y': IMPORTS }
  expect(build(files).output!.code).toContain('import { Node, leaf }')
  expect(build(files, 'node_modules/p/g.y').output!.code).toContain('import { leaf }')
})

test('builds in spite of a tsconfig that cannot be read', () => {
  const { output } = build({ 'tsconfig.json': '{ "extends": "./gone.json" }', 'g.y': IMPORTS })
  expect(output!.code).toContain('import { leaf }')
})

test('depends on the tsconfig and on the one that it extends', () => {
  const { folder, dependencies } = build(CASES.experimental.files)
  expect(dependencies).toEqual([join(folder, 'tsconfig.json'), join(folder, 'base.json')])
})

test('maps an action to its column past dropped names and compiled decorators', () => {
  const code = "import {\n  Kind,\n} from './effect.js'; let kind: Kind\nclass Box { accessor n = 1 }"
  const grammar = grammarWith(code, 'marked(1)')
  const { output } = build({ 'effect.js': '', 'g.y': grammar })
  const [line, column] = placeOf('marked', output!.code).split(':').map(Number)
  const found = originalPositionFor(new TraceMap(output!.map), { line, column: column - 1 })
  expect(`${found.line}:${found.column! + 1}`).toBe(placeOf('marked', grammar))
  expect(output!.code).toContain('import "./effect.js"')
  expect(output!.code).not.toContain('accessor n')
  expect(output!.code).toContain('/* eslint-disable */')
})

test('compiles code that misleads the lexer of imports', () => {
  const code = "import './z.js'\nconst half = f<number>\n/ 2; if (half) /'/.test('')"
  expect(build({ 'g.y': grammarWith(code, '1') }).output!.code).toContain('import "./z.js"')
})

test('locates a decorator that only experimentalDecorators allows', () => {
  const grammar = grammarWith("const é = 'é'\nclass Box { get(@note n: number) {} }", '1')
  const [{ location, message }] = build({ 'g.y': grammar }).errors
  expect(`${location.start.line}:${location.start.column}`).toBe(placeOf('@note', grammar))
  expect(message).toMatch(/decorators/i)
})

test.each([
  ['export @sealed class A {}', true],
  ['const all = [@sealed class {}], one = f(@sealed class {})', true],
  ['class A {\n\tstatic accessor n;\n}', true],
  ['f("a", /\\/*/, @sealed class {}, "b") /* */', true],
  ["const a = 'me@example.com accessor x'", false],
  ['/**\n * @param a\n */\nlet accessor = 1', false],
])('tells whether %j has a decorator', (code, expected) => {
  expect(hasDecoratorSyntax(code)).toBe(expected)
})

test('a parser reports its errors in the same way when fields are assigned rather than defined', async () => {
  const errorWith = async (useDefineForClassFields: boolean) => {
    const tsconfig = tsconfigWith({ useDefineForClassFields })
    const { output } = build({ 'tsconfig.json': tsconfig, 'g.y': grammarWith('', '1') })
    const { tryParse } = await import(`data:text/javascript;base64,${Buffer.from(output!.code).toString('base64')}`)
    const [{ message, location, expected, frame, name }] = tryParse('11').errors
    return { message, location, expected, frame, name }
  }
  expect(await errorWith(false)).toEqual(await errorWith(true))
})
