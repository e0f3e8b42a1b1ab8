// The command under runtimes other than the one that runs `npm test`.
import { beforeAll, describe, expect, test } from 'vitest'
import { GRAMMAR, placeOf, PROJECT } from '../bundlers/project.js'
import { inFolder } from '../bundlers/typescript-project.js'
import { sumGrammar } from '../cli/grammars.js'
import { BUN, DENO, installedProject, installTool, NODE_24, NODE_26, Project } from './project.js'

const IMPORTS = `import { Doubler, type Amount } from '@/doubler'
  import { view } from './view.js'
  import old from './old.cjs'
  import { parse } from '../calc.y'`.replaceAll('\n', ';')

const TYPESCRIPT = {
  'tsconfig.json': JSON.stringify({
    compilerOptions: { paths: { '@/*': ['./lib/*'] }, jsx: 'react', jsxFactory: 'h', target: 'es2022' },
  }),
  'lib/doubler.ts': `export interface Amount {}
    const twice = (method: (n: number) => number) => (n: number) => 2 * method(n)
    export class Doubler { accessor base = 1; @twice of(n: number) { return n } }`,
  'view.tsx': 'const h = (tag: string) => tag\nexport const view = <b />',
  'old.cts': "const name: string = 'cts'\nexport = name",
  'g.y': sumGrammar({
    prologue: IMPORTS,
    action: "$$ = [new Doubler().of($3), new Doubler().base, view, old, parse('2+3')].join()",
  }),
}

let folder: string

beforeAll(async () => {
  const files = { ...PROJECT, ...inFolder('typed', TYPESCRIPT), 'wrong.y': sumGrammar({ action: '$3.size' }) }
  ;({ folder } = await installedProject({ files, packages: ['typescript@7.1.2'] }))
})

describe.each([
  ['node@22.12.0', 'node'],
  [NODE_24, 'node'],
  [NODE_26, 'node'],
  [BUN, 'bun'],
  [DENO, 'deno run -A'],
])('under %s', (tool, runtime) => {
  const gaur = `${runtime} "$PROJECT/node_modules/gaur/dist/cli/bin.js"`
  let project: Project
  const printedBy = async (command: string) => (await project.attempt(command)).output
  beforeAll(async () => {
    project = new Project(folder, [await installTool(tool)])
    project.env.PROJECT = folder
  })

  test('gaur run prints the value and nothing else', async () => {
    expect(await project.run(`printf 40+2 | ${gaur} run calc.y`)).toBe('42')
  })

  test('gaur run follows the tsconfig, and imports .tsx, .cts and grammars', async () => {
    expect(await project.run(`cd typed && echo 1+4 | ${gaur} run g.y`)).toBe('"8,1,b,cts,5"')
  })

  test('gaur run shows errors at their place', async () => {
    expect(await printedBy(`printf 1++ | ${gaur} run calc.y`)).toMatch(/^<stdin>:1:3: error: syntax error/)
    const [line] = placeOf('new Error', GRAMMAR).split(':')
    expect(await printedBy(`printf '1!' | ${gaur} run calc.y`)).toMatch(
      new RegExp(`^calc.y:${line}\\.\\S+ error: Error: 😀1`),
    )
  })

  test('gaur writes a parser and its types', async () => {
    expect(await project.run(`rm -f p.* *.d.y.ts; ${gaur} -o p.cjs wrong.y && ${gaur} types calc.y`)).toBe('')
    expect(await project.run(`test -f calc.d.y.ts && node -p "require('./p.cjs').parse('7')"`)).toBe('7')
  })

  test('gaur check finds a mistake', async () => {
    expect(await printedBy(`${gaur} check wrong.y`)).toMatch(/^wrong\.y:12:20: error: .*TS2339/)
  })
})
