import { join } from 'node:path'
import { describe, expect, onTestFinished, test } from 'vitest'
import { scratchFolder, writeFiles } from '../support/tools.js'
import { bundlers, require, runBundle } from './bundlers.js'
import { PRINTED, PROJECT, SCANNER } from './project.js'

const VIRTUAL = "%lex\n%%\n<<LITERALS>>\n/lex\n%%\ns: 'a' { $$ = 'virtual' };"

const provider = {
  name: 'provider',
  resolveId: (id) => (id === 'virtual:g.y' ? id : undefined),
  load: (id) => (id === 'virtual:g.y' ? VIRTUAL : undefined),
}

const editor = {
  name: 'editor',
  enforce: 'pre',
  transform(text, id) {
    if (id.endsWith('calc.y')) return { code: text.replace("sum '+' NUM", "sum '-' NUM"), map: null }
    if (id.endsWith('text.y')) return { code: `export default ${JSON.stringify(text)}`, map: { mappings: '' } }
    return undefined
  },
}

const FILES = {
  ...PROJECT,
  'text.y': VIRTUAL,
  'all.js': `import virtual from 'virtual:g.y'
    import calc from './calc.y'
    import text from './text.y'
    export const line = [virtual.parse('a'), calc.parse('1 - 2'), text.slice(0, 4)].join(' ')`,
  'main.js': `import { line } from './all.js'\n${PROJECT['main.js'].replaceAll(' + ', ' - ')}\nconsole.log(line)`,
}

describe.each(bundlers.filter(({ name }) => /^(vite|roll)/.test(name)))('$name', (bundler) => {
  test('takes a grammar that an earlier plugin supplies or changes, and leaves one that it has compiled', async () => {
    const folder = scratchFolder(FILES)
    expect(await bundler.build(folder, {}, [provider, editor])).toEqual({ errors: '', warnings: '' })
    const lines = runBundle(folder).split('\n')
    expect(lines.slice(0, 2)).toEqual(PRINTED.split('\n').slice(0, 2))
    expect(lines[3]).toBe('virtual 3 %lex')
  })
})

test.each(['vite', 'vite7'])('the dev server of %s does as its build does', async (name) => {
  const server = await require(name).createServer({
    root: scratchFolder(FILES),
    configFile: false,
    logLevel: 'silent',
    plugins: [provider, editor, require('vite-plugin-gaur')(), require('vite-plugin-gaur')()],
    server: { middlewareMode: true, ws: false },
  })
  onTestFinished(() => server.close())
  expect((await server.ssrLoadModule('/all.js')).line).toBe('virtual 3 %lex')
})

test("Rollup's cache does not hide a change in the scanner", async () => {
  const folder = scratchFolder(PROJECT)
  const build = (cache?: object) =>
    require('rollup').rollup({ input: join(folder, 'main.js'), plugins: [require('rollup-plugin-gaur')()], cache })
  const { cache } = await build()
  writeFiles(folder, { 'calc.l': SCANNER.replace('Number(yytext)', '5') })
  await (await build(cache)).write({ file: join(folder, 'out/main.mjs'), sourcemap: true })
  expect(runBundle(folder)).toBe(PRINTED.replace('42', '15'))
})
