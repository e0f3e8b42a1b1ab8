import { cpSync, existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, describe, expect, test } from 'vitest'
import { calculatorIn, grammar, openPage, scanner } from './dev-server.js'
import { recipe } from './manual.js'
import { installedProject, installTool, NODE_24, type Project } from './project.js'

const PACKAGES = [
  'next@16.5.2',
  'react@19.3.1',
  'react-dom@19.3.1',
  'typescript@6.0.3',
  '@types/node@20.19.43',
  '@types/react@19.3.3',
  'eslint@9.39.5',
  'eslint-config-next@16.5.2',
]

const SOURCES = {
  ...calculatorIn('lib'),
  'lib/words.jison': "%lex\n%%\n[a-z]+ return 'W'\n/lex\n%%\ns: W { return $1.toUpperCase() };\n",
  'lib/by-paths.y': `%{\nimport { Amount, amount } from '@/lib/amount'\n%}\n%lex\n%%\n<<LITERALS>>\n/lex
%type <Amount> s\n%%\ns: '1' { $$ = amount(1) };\n`,
  'app/page.tsx': `import byPaths from '@/lib/by-paths.y'
    import { parse } from '@/lib/calc.y'
    import words from '@/lib/words.jison'
    import { Counter } from './counter'
    export default function Home() {
      return <main><h1>{parse('6+3').value}</h1><p>{words.parse('a')} {byPaths.parse('1').value}</p><Counter /></main>
    }`,
  'app/counter.tsx': `'use client'
    import { useState } from 'react'
    import { parse } from '../lib/calc.y'
    export function Counter() {
      const [clicks, setClicks] = useState(0)
      return <button onClick={() => setClicks(clicks + 1)}>{clicks} {parse('6+3').value}</button>
    }`,
}

/** Even with telemetry off, the dev server asks the registry for Next's newest version. */
const LOCAL_FETCH = `const original = fetch
globalThis.fetch = (resource, init) => {
  const { hostname } = new URL(resource.url ?? resource)
  const isLocal = ['', '127.0.0.1', 'localhost'].includes(hostname)
  return isLocal ? original(resource, init) : Promise.reject(new Error('no network'))
}`

let project: Project

beforeAll(async () => {
  const files = { 'package.json': '{}', '.local-fetch.cjs': LOCAL_FETCH }
  project = await installedProject({ files, packages: PACKAGES, tools: [NODE_24] })
  project.env.NODE_OPTIONS = `--require ${join(project.folder, '.local-fetch.cjs')}`
  // The command would install the newest of everything, so its template is taken as it is.
  const starter = join(await installTool('create-next-app@16.4.3'), '../create-next-app')
  cpSync(join(starter, 'dist/templates/app-empty/ts'), project.folder, { recursive: true })
  const tsconfig = JSON.parse(readFileSync(join(project.folder, 'tsconfig.json'), 'utf8'))
  tsconfig.compilerOptions.allowArbitraryExtensions = true
  project.write({ ...recipe('frameworks.md', 'Next.js').files, 'tsconfig.json': JSON.stringify(tsconfig) })
})

const deleteDeclarations = () => project.run('rm -f lib/*.d.*.ts')

describe.each(['--turbopack', '--webpack'])('next %s', (bundler) => {
  beforeAll(async () => {
    await project.run('rm -rf .next')
  })

  test('builds a fresh clone, and builds again with its cache once the declarations are deleted', async () => {
    project.write(SOURCES)
    for (let run = 0; run < 2; run++) {
      await deleteDeclarations()
      expect(await project.run(`next build ${bundler}`)).not.toMatch(/warn|⚠ (?!No build cache)/i)
    }
    const { shows } = await openPage(project, 'next start --hostname 127.0.0.1 --port $PORT')
    await shows('main').toMatch(/^9\s+A 1\s+0 9$/)
  })

  test("the build fails on a wrong use of the result, and at a grammar's fault", async () => {
    project.write({ ...SOURCES, 'app/page.tsx': SOURCES['app/page.tsx'].replace(').value', ').values') })
    await expect(project.run(`next build ${bundler}`)).rejects.toThrow("'values' does not exist on type 'Amount'")
    project.write({ ...SOURCES, 'lib/calc.y': grammar('+').replace(': NUM', ': nothing') })
    await expect(project.run(`next build ${bundler}`)).rejects.toThrow(/calc\.y:7:6: error/)
  })

  test('the dev server renders both kinds of component again after each edit, and keeps their state', async () => {
    project.write(SOURCES)
    await deleteDeclarations()
    const { page, shows } = await openPage(project, `next dev ${bundler} --hostname 127.0.0.1 --port $PORT`)
    expect(existsSync(join(project.folder, 'lib/calc.d.y.ts'))).toBe(true)
    // A click is lost until React has taken the page over.
    await page.waitForFunction("Object.keys(document.querySelector('button')).some((key) => key.startsWith('__react'))")
    await page.click('button')
    await shows('main').toMatch(/^9\s+A 1\s+1 9$/)
    project.write({ 'lib/calc.y': grammar('*') })
    await shows('main').toMatch(/^18\s+A 1\s+1 18$/)
    project.write({ 'lib/calc.l': scanner('2') })
    await shows('main').toMatch(/^4\s+A 1\s+1 4$/)
  })
})

test("Next's ESLint finds nothing in generated files", async () => {
  project.write(SOURCES)
  await project.run('gaur types lib/*.y lib/*.jison')
  await project.run('gaur -o lib/a.ts lib/calc.y && gaur -o lib/b.js lib/calc.y')
  await project.run('gaur -o lib/c.js lib/words.jison')
  const report = JSON.parse(await project.run('eslint --format json lib'))
  // A file that breaks none of the project's rules still draws this remark, which is no error.
  const messages = report.flatMap(({ messages }) => messages.map(({ message }) => message))
  expect(messages.filter((message) => !message.startsWith('Unused eslint-disable'))).toEqual([])
  const names = report.map(({ filePath }) => filePath.split('/').at(-1))
  expect(names).toEqual(expect.arrayContaining(['calc.d.y.ts', 'words.d.jison.ts', 'a.ts', 'b.js', 'c.js']))
})
