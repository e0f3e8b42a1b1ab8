import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping'
import { describe, expect, onTestFinished, test } from 'vitest'
import { scratchFolder, writeFiles } from '../support/tools.js'
import { require } from './bundlers.js'
import { GRAMMAR, PRINTED, PROJECT, SAVED_AS, SCANNER } from './project.js'

describe.each(['vite', 'vite7'])('%s', (name) => {
  const configure = (root: string) => ({
    root,
    configFile: false,
    logLevel: 'silent',
    plugins: [require('vite-plugin-gaur')()],
  })

  async function serve(root: string, config = {}) {
    const server = await require(name).createServer({
      ...configure(root),
      ...config,
      server: { host: '127.0.0.1', port: 0 },
    })
    onTestFinished(() => server.close())
    await server.listen()
    return { server, get: (path: string) => fetch(new URL(path, server.resolvedUrls.local[0])) }
  }

  test('loads a grammar for server-side rendering, and again after its scanner changes', async () => {
    const folder = scratchFolder(PROJECT)
    const { server } = await serve(folder)
    const value = async () => (await server.ssrLoadModule('/calc.y')).parse('1 + 2')
    expect(await value()).toBe(3)
    const edited = () => (writeFiles(folder, { 'calc.l': SCANNER.replace('Number(yytext)', '5') }), value())
    await expect.poll(edited, { timeout: 30_000, interval: 200 }).toBe(10)
  })

  test('serves UTF-16 files with a source map that leads to both', async () => {
    const save = SAVED_AS['UTF-16LE with CRLF']
    const { get } = await serve(scratchFolder({ ...PROJECT, 'calc.y': save(GRAMMAR), 'calc.l': save(SCANNER) }))
    const code = await (await get('/calc.y?import')).text()
    const map = new TraceMap(Buffer.from(code.split('base64,').at(-1)!, 'base64').toString())
    const places = [...code.matchAll(/new Error\(é/g)].map(({ index }) => {
      const lines = code.slice(0, index).split('\n')
      const { source, line, column } = originalPositionFor(map, { line: lines.length, column: lines.at(-1)!.length })
      return `${source}:${line}:${column! + 1}`
    })
    expect(new Set(places)).toEqual(new Set(PRINTED.split('\n').slice(1)))
  })

  test('gives the text for ?raw, and for an import attribute', async () => {
    const text = "import text from './calc.y' with { type: 'text' }\nexport const typed: string = text"
    const { server } = await serve(scratchFolder({ ...PROJECT, 'text.ts': text }))
    expect((await server.ssrLoadModule('/text.ts')).typed).toBe(GRAMMAR)
    expect((await server.ssrLoadModule('/calc.y?raw')).default).toBe(GRAMMAR)
  })

  test('serves no grammar from outside the allowed folders', async () => {
    const outside = scratchFolder(PROJECT)
    const { get } = await serve(scratchFolder({ ...PROJECT, 'package.json': '{}' }))
    expect(await (await get('/calc.y?import')).text()).toContain('größe')
    expect(await (await get(`/@fs${outside}/calc.y?import`)).text()).not.toContain('größe')
  })

  test("optimizes a grammar's dependency, and a dependency that ships a grammar", async () => {
    const shipped = Object.entries(PROJECT).map(([file, text]) => [`node_modules/shipped/${file}`, text])
    const folder = scratchFolder({
      ...Object.fromEntries(shipped),
      'node_modules/shipped/package.json': '{ "name": "shipped", "type": "module", "main": "main.js" }',
      'node_modules/adder/package.json': '{ "name": "adder" }',
      'node_modules/adder/index.js': 'exports.add = (a, b) => a + b',
      'package.json': '{}',
      'index.html': '<script type="module" src="./main.js"></script>',
      'main.js': "import 'shipped'\nimport './calc.y'",
      'calc.y': GRAMMAR.replace('./sum.js', 'adder'),
      'calc.l': SCANNER,
    })
    await serve(folder, { ssr: { optimizeDeps: { include: ['shipped'] } } })
    const deps = join(folder, 'node_modules/.vite/deps')
    await expect
      .poll(() => readdirSync(deps), { timeout: 30_000 })
      .toEqual(expect.arrayContaining(['adder.js', 'shipped.js']))
    expect(readFileSync(join(deps, 'shipped.js'), 'utf8')).toContain('yyparse')
    await expect.poll(() => readFileSync(`${deps}_ssr/shipped.js`, 'utf8'), { timeout: 30_000 }).toContain('yyparse')
  })

  test('bundles a grammar that a worker imports', async () => {
    const folder = scratchFolder({
      ...PROJECT,
      'index.html': `<script type="module">new Worker(new URL('./main.js', import.meta.url), { type: 'module' })</script>`,
    })
    const { output } = await require(name).build(configure(folder))
    expect(String(output.find(({ fileName }) => /main.*\.js$/.test(fileName)).source)).toContain('syntax error')
  })
})
