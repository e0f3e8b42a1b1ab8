import { cpSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import type { Browser, Page } from 'playwright-core'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { require } from '../bundlers/bundlers.js'
import { launchBrowser } from '../support/browser.js'
import { lacks, scratchFolder, writeFiles } from '../support/tools.js'
import { vite, webpackDevServer, type DevServer } from './dev-servers.js'

const grammar = (operator: string, more = '') => `%{
export const operator = '${operator}'
export let reductions = 0
${more}
%}
%token NUM
%%
sum: NUM | sum '+' NUM { reductions++; $$ = $1 ${operator} $3 };
`
const scanner = (value: string) => `%%\n[0-9]+ { yylval = ${value}; return NUM }\n<<LITERALS>>\n`

const PAGE = '<link rel="icon" href="data:,"><div id="root"></div><script type="module" src="/main.js"></script>'
const FILES = {
  'package.json': '{}',
  'index.html': PAGE,
  'calc.y': grammar('+'),
  'calc.l': scanner('Number(yytext)'),
  'main.js': `import parser, { parse, tryParse, operator, reductions, ParseError } from './calc.y'
    const unbound = parser.parse, copy = parse
    window.read = () => [operator, parser.parse('6+3'), parse('6+3'), unbound('6+3'), copy('6+3')].join(' ')
    window.counts = () => { const before = reductions; parse('1+1+1'); return reductions - before }
    window.throwsParseError = () => tryParse('+').errors[0] instanceof ParseError`,
}

describe.skipIf(lacks('chromium'))('hot reload', () => {
  let browser: Browser
  beforeAll(async () => {
    browser = await launchBrowser()
  })
  afterAll(() => browser.close())

  async function open(server: DevServer, folder: string, plugins?: unknown[]) {
    const { url, stop } = await server.start(folder, plugins)
    const page = await browser.newPage()
    onTestFinished(() => page.close().then(stop))
    const connected = page.waitForEvent('websocket').then((socket) => socket.waitForEvent('framereceived'))
    await page.goto(url)
    await connected
    return {
      page,
      shows: (expression: string) => expect.poll(() => page.evaluate(expression), { timeout: 30_000 }),
      overlays: () => expect.poll(() => page.locator(server.overlay).count(), { timeout: 30_000 }),
      edit: async (files: Record<string, string>) => {
        // Watchers take two changes in quick succession for one.
        await setTimeout(200)
        writeFiles(folder, files)
      },
    }
  }

  async function overlayText(page: Page, { overlay, name }: DevServer) {
    const inside = name.startsWith('vite')
      ? page.locator(`${overlay} .window`)
      : page.frameLocator(overlay).locator('body')
    return inside.innerText()
  }

  describe.each([vite('vite'), vite('vite7'), webpackDevServer])('$name', (server) => {
    test('swaps the parser through edits, faults and fixes, and never reloads the page', async () => {
      const { page, shows, overlays, edit } = await open(server, scratchFolder(FILES))
      await shows('read()').toBe('+ 9 9 9 9')
      await page.evaluate('window.state = "kept"')

      await edit({ 'calc.y': grammar('*') })
      await shows('read()').toBe('* 18 18 18 18')
      await edit({ 'calc.l': scanner('Number(yytext) + 1') })
      await shows('read()').toBe('* 28 28 28 28')

      await edit({ 'calc.y': grammar('-').replace(': NUM', ': nothing') })
      await overlays().toBe(1)
      expect(await overlayText(page, server)).toMatch(/calc\.y:8:[^]*sum: nothing/)
      await shows('read()').toBe('* 28 28 28 28')
      await edit({ 'calc.y': grammar('-') })
      await shows('read()').toBe('- 3 3 3 3')
      await overlays().toBe(0)

      await edit({ 'calc.l': scanner('1 +* 2') })
      await overlays().toBe(1)
      expect(await overlayText(page, server)).toContain('calc.l:2:')
      await edit({ 'calc.l': scanner('Number(yytext) * 2') })
      await shows('read()').toBe('- 6 6 6 6')
      await overlays().toBe(0)

      expect(await page.evaluate('[state, counts(), throwsParseError()]')).toEqual(['kept', 2, true])
    })

    test('recovers from a grammar that was broken from the start, and links importers to a new export', async () => {
      const main =
        "import * as all from './calc.y'\nwindow.read = () => [all.parse('6+3'), Object.keys(all).includes('extra')].join(' ')"
      const folder = scratchFolder({ ...FILES, 'main.js': main, 'calc.l': scanner('*') })
      const { shows, overlays, edit } = await open(server, folder)
      await overlays().toBe(1)
      await edit({ 'calc.l': scanner('1') })
      await shows('read()').toBe('2 false')
      await overlays().toBe(0)
      await edit({ 'calc.y': grammar('-', 'export const extra = 1') })
      await shows('read()').toBe('0 true')
    })

    test('takes up a scanner file that appears', async () => {
      const { 'calc.l': later, ...files } = FILES
      const main = `import { parse } from './calc.y'
        window.read = () => { try { return parse('6+3') } catch (error) { return error.name } }`
      const { shows, edit } = await open(server, scratchFolder({ ...files, 'main.js': main }))
      await shows('read()').toBe('TypeError')
      await edit({ 'calc.l': later })
      await shows('read()').toBe(9)
    })

    test("swaps grammars that share a scanner, a Jison lexer, and each kind of the grammar's own exports", async () => {
      const own = (n: number) => `export enum Kind { A = ${n} }
        export class Box { n = ${n} }
        export const { left, right: [first] } = { left: ${n}, right: [${n}] }
        export let values = 0
        export function bump() { values += ${n} }`
      const lexer = (value: number) => `%%\n[0-9] { yytext = ${value}; return 'N' }\n`
      const folder = scratchFolder({
        ...FILES,
        'calc.y': grammar('+', own(1)),
        'other.y': `%define api.scanner "calc.l"\n${grammar('*')}`,
        'old.jison': '%%\ns: N { return $1 };\n',
        'old.jisonlex': lexer(1),
        'main.js': `import calc, { Kind, Box, left, first, values, bump } from './calc.y'
          import other from './other.y'
          import old from './old.jison'
          bump()
          window.bumped = values
          window.own = () => [Kind.A, new Box().n, left, first].join(' ')
          window.read = () => [calc.parse('6+3'), other.parse('6+3'), old.parse('0')].join(' ')`,
      })
      const { page, shows, edit } = await open(server, folder)
      await shows('[read(), own(), bumped]').toEqual(['9 18 1', '1 1 1 1', 1])
      await page.evaluate('window.state = "kept"')
      await edit({ 'calc.l': scanner('5') })
      await shows('read()').toBe('10 25 1')
      await edit({ 'old.jisonlex': lexer(2), 'calc.y': grammar('+', own(2)) })
      await shows('[read(), own(), state]').toEqual(['10 25 2', '2 2 2 2', 'kept'])
    })

    test("keeps what the page has set on a Jison grammar's parser", async () => {
      const jison = (operator: string) =>
        `%lex\n%%\n[0-9] return 'N'\n. return 'X'\n/lex\n%%\ns: N { return $1 ${operator} yy.n };\n`
      const main = `import parser, { parser as named, parse } from './calc.jison'
        parser.yy.n = 2
        parser.parseError = () => { throw 'mine' }
        const original = parser.parse
        parser.parse = function (text) { return original.call(this, text.trim()) }
        const own = new parser.Parser()
        own.yy = { n: 3 }
        const failure = () => { try { parser.parse('x') } catch (error) { return error } }
        window.read = () => [parser.parse(' 6'), parse('6'), own.parse('6'), failure(), named === parser.parser].join(' ')`
      const { page, shows, edit } = await open(
        server,
        scratchFolder({ ...FILES, 'main.js': main, 'calc.jison': jison('*') }),
      )
      await shows('read()').toBe('12 12 18 mine true')
      await page.evaluate('window.state = "kept"')
      await edit({ 'calc.jison': jison('-') })
      await shows('read()').toBe('4 4 3 mine true')
      expect(await page.evaluate('state')).toBe('kept')
    })
  })

  test("the playground's calculator shows an edit of its grammar, and keeps what was typed", async () => {
    const folder = scratchFolder({ 'package.json': '{}' })
    cpSync(new URL('../../playground/calculator', import.meta.url), folder, { recursive: true })
    const { page, shows, edit } = await open(vite('vite'), folder)
    const result = () => shows("document.querySelector('output').value")
    await result().toBe('= 98')
    await page.fill('input', '6 +')
    await result().toContain('unexpected end of')
    await page.fill('input', '6 + 3')
    await edit({ 'calc.y': readFileSync(join(folder, 'calc.y'), 'utf8').replace('$1 + $3', '$1 + $3 + 100') })
    await result().toBe('= 109')
    expect(await page.innerText('pre')).toContain('+ 100')
  })

  test('a React component renders again and keeps its state', async () => {
    const folder = scratchFolder({
      ...FILES,
      'index.html': PAGE.replace('main.js', 'main.jsx'),
      'main.jsx': `import { createRoot } from 'react-dom/client'
        import App from './App.jsx'
        import { evaluate } from './evaluate.js'
        window.evaluate = evaluate
        createRoot(document.querySelector('#root')).render(<App />)`,
      'evaluate.js': "import parser from './calc.y'\nexport const evaluate = (text) => parser.parse(text)",
      'App.jsx': `import { useState } from 'react'
        import { evaluate } from './evaluate.js'
        export default function App() {
          const [clicks, setClicks] = useState(0)
          return <button onClick={() => setClicks(clicks + 1)}>{clicks} {evaluate('6+3')}</button>
        }`,
    })
    mkdirSync(join(folder, 'node_modules'))
    for (const name of ['react', 'react-dom']) {
      symlinkSync(dirname(require.resolve(`${name}/package.json`)), join(folder, 'node_modules', name), 'junction')
    }
    const { default: react } = await import('@vitejs/plugin-react')
    const { page, shows, edit } = await open(vite('vite'), folder, [react()])
    await page.getByText('0 9').click()
    await edit({ 'calc.y': grammar('*') })
    await shows('document.body.innerText').toBe('1 18')
    await edit({ 'calc.l': scanner('2') })
    await shows('document.body.innerText').toBe('1 4')
  })
})
