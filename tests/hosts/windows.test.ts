import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest'
import { GRAMMAR, mainFor, placeOf, PROJECT, SCANNER } from '../bundlers/project.js'
import { inFolder } from '../bundlers/typescript-project.js'
import { JISON_LEXER, JISON_RULES, sumGrammar } from '../cli/grammars.js'
import { BUNDLERS, scriptsFor, UMBRELLA } from '../install/build-scripts.js'
import { manifest } from '../install/checkout.js'
import { windowsProject } from './wine.js'

/** As a clone with `autocrlf` has it. */
const SOURCES = Object.fromEntries(Object.entries(PROJECT).map(([name, text]) => [name, text.replaceAll('\n', '\r\n')]))

/** On Windows a trace holds a path with `\`, which the script does not cut off. */
const PRINTED = new RegExp(
  `^größe 42\\n(.*\\\\)?calc.y:${placeOf('new Error', GRAMMAR)}\\n(.*\\\\)?calc.l:${placeOf('new Error', SCANNER)}$`,
)

const printed = (output: string | RegExp = '') => ({
  status: 0,
  output: typeof output === 'string' ? output : expect.stringMatching(output),
})

let windows: Awaited<ReturnType<typeof windowsProject>>

beforeAll(async () => {
  const versions = BUNDLERS.map((name) => `${name}@${manifest('tests').devDependencies[name]}`)
  const files = { ...inFolder('src', SOURCES), ...scriptsFor(UMBRELLA), 'in.txt': '40 + 2' }
  windows = await windowsProject(files, [...versions, 'typescript@7.1.2'])
  windows.writeToC(inFolder('my é', { ...SOURCES, 'package.json': '{ "type": "module" }' }))
  expect(await windows.node('-p process.platform')).toEqual(printed('win32'))
})

afterAll(() => windows?.stop())

describe('the command', () => {
  test.each(['mjs', 'cjs'])('writes .%s to another drive, with imports that load and a valid map', async (ending) => {
    windows.writeToC({ 'main.mjs': mainFor(`./out.${ending}`) })
    expect(await windows.gaur(`-o 'C:\\out.${ending}' '${windows.path}\\src\\calc.y'`)).toEqual(printed())
    expect(await windows.node("--enable-source-maps 'C:\\main.mjs'")).toEqual(printed(PRINTED))
    const { sources } = JSON.parse(readFileSync(join(windows.driveC, `out.${ending}.map`), 'utf8'))
    expect(sources).toContain(`file:///Z:${windows.project.folder}/src/calc.y`)
  })

  test('writes TypeScript to another drive, with imports that the compiler finds', async () => {
    windows.writeToC({
      'typed/g.y': sumGrammar({ prologue: "import { one } from './one.js'", action: '$$ = one' }),
      'typed/one.ts': 'export const one = 1',
    })
    expect(await windows.gaur("-o typed.ts 'C:\\typed\\g.y'")).toEqual(printed())
    const options = '--noEmit --strict --target es2022 --module preserve'
    expect(await windows.node(`node_modules/typescript/bin/tsc ${options} typed.ts`)).toEqual(printed())
  })

  test.each(['src\\calc.y', 'C:\\my é\\calc.y'])('runs %s, and writes its types', async (grammar) => {
    expect(await windows.gaur(`run '${grammar}' in.txt`)).toEqual(printed('42'))
    windows.project.write({ 'bad.txt': '1!' })
    const { output } = await windows.gaur(`run '${grammar}' bad.txt`)
    expect(output).toContain(`${grammar}:${placeOf('new Error', GRAMMAR).replace(':', '.')}`)

    expect(await windows.gaur(`types '${grammar}'`)).toEqual(printed())
    const folder = grammar.startsWith('C:') ? join(windows.driveC, 'my é') : join(windows.project.folder, 'src')
    expect(readdirSync(folder)).toContain('calc.d.y.ts')
  })

  test('takes a Jison lexer from another drive', async () => {
    windows.project.write({ 'j.jison': JISON_RULES })
    windows.writeToC({ 'j.l': JISON_LEXER })
    expect(await windows.gaur("-o j.cjs j.jison 'C:\\j.l'")).toEqual(printed())
    expect(await windows.node(`-p "require('./j.cjs').parse('1+2')"`)).toEqual(printed('3'))
  })

  test('checks grammars on both drives', async () => {
    const wrong = { 'checked/g.y': sumGrammar({ action: '$3.size' }) }
    windows.project.write(wrong)
    windows.writeToC(wrong)
    const { output } = await windows.gaur("check 'checked\\g.y' 'C:\\checked\\g.y'")
    expect(output.match(/^\S+ error/gm), output).toEqual(['checked\\g.y:12:20: error', 'C:\\checked\\g.y:12:20: error'])
    expect(readdirSync(join(windows.driveC, 'checked'))).toEqual(['g.y'])
  })

  test('refuses to write over the grammar, however it is spelled', async () => {
    const { output } = await windows.gaur("-o 'SRC\\CALC.Y' src/calc.y")
    expect(output).toMatch(/refusing to overwrite/)
  })
})

describe('a parser that another program holds open', () => {
  /** Lets go soon after the command has its new text ready, or with `forever` when the test says so. */
  const HOLDER = `const fs = require('fs'), [folder, forever] = process.argv.slice(2)
    fs.openSync(folder + '/p.js', 'r')
    fs.writeFileSync(folder + '/held', '')
    setInterval(() => {
      const names = fs.readdirSync(folder)
      if (names.includes('done')) process.exit()
      if (!forever && names.some((name) => name.endsWith('.tmp'))) setTimeout(process.exit, 100)
    }, 10)`

  async function writeWhileHeld(name: string, forever = '') {
    const folder = join(windows.project.folder, name)
    windows.project.write({ 'holder.cjs': HOLDER, [`${name}/p.js`]: 'old' })
    const holder = windows.node(`holder.cjs ${name} ${forever}`)
    await vi.waitUntil(() => existsSync(join(folder, 'held')), 120_000)
    const result = await windows.gaur(`-l -o ${name}/p.js src/calc.y`)
    const files = readdirSync(folder)
    windows.project.write({ [`${name}/done`]: '' })
    await holder
    expect(files).toEqual(['held', 'p.js'])
    return { ...result, text: readFileSync(join(folder, 'p.js'), 'utf8') }
  }

  test('for a moment is replaced', async () => {
    expect(await writeWhileHeld('briefly')).toEqual({ ...printed(), text: expect.stringContaining('Generated') })
  })

  test('for good stays whole, with an error', async () => {
    const output = expect.stringMatching(/^gaur: long\/p\.js: cannot write: /)
    expect(await writeWhileHeld('long', 'forever')).toEqual({ status: 1, output, text: 'old' })
  })
})

describe.each([
  ['the same drive', './src/calc.y', './src/calc.y'],
  ['another drive', 'C:/my é/calc.y', 'file:///C:/my%20%C3%A9/calc.y'],
])('a grammar on %s', (_, path, url) => {
  test('is imported through gaur/register', async () => {
    windows.project.write({ 'main.js': mainFor(url) })
    expect(await windows.node('--enable-source-maps --import gaur/register main.js')).toEqual(printed(PRINTED))
  })

  test.each(BUNDLERS)('is built by %s', async (name) => {
    windows.project.write({ 'main.js': mainFor(path) })
    await windows.project.run('rm -rf out')
    expect(await windows.node(`build-${name}.js`)).toMatchObject({ status: 0 })
    expect(await windows.node(`--enable-source-maps out/${name}.mjs`)).toEqual(printed(PRINTED))
  })
})
