// A grammar's code behaves like a .ts file beside it.
import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { describe, expect, onTestFinished, test } from 'vitest'
import { gaur } from '../support/command.js'
import { scratchFolder } from '../support/tools.js'
import { bundlers, node, require, runBundle, webpackLike } from './bundlers.js'
import { CASES, grammarWith, projectOf, tsconfigWith, WITH_PATHS } from './typescript-project.js'

const CLEAN = { errors: '', warnings: '' }
const ESM = { 'package.json': '{ "type": "module" }' }

const webpacks = [
  webpackLike('webpack', 'webpack', () => ({
    plugins: [require('gaur-webpack-plugin')()],
    resolve: { tsconfig: true },
  })),
  webpackLike('rspack', '@rspack/core', ({ folder }: any) => ({
    plugins: [require('unplugin-gaur/rspack')()],
    resolve: { tsConfig: join(folder, 'tsconfig.json') },
  })),
]

describe.each(bundlers)('$name', (bundler) => {
  test('drops names that are only types, and follows the tsconfig', async () => {
    const { files, printed } = projectOf('imports', 'experimental')
    const folder = scratchFolder(files)
    expect(await bundler.build(folder)).toEqual(CLEAN)
    expect(runBundle(folder)).toBe(printed)
  })

  test('makes one module of a file that the grammar and the application reach through a link', async () => {
    const folder = scratchFolder({
      'real/ast.ts': 'export class Node {}',
      'g.y': grammarWith("import { Node } from './lib/ast'", 'new Node()'),
      'main.js': `import { parse } from './g.y'
        import { Node } from './lib/ast.ts'
        console.log(parse('1') instanceof Node)`,
    })
    symlinkSync(join(folder, 'real'), join(folder, 'lib'), 'junction')
    expect(await bundler.build(folder)).toEqual(CLEAN)
    expect(runBundle(folder)).toBe('true')
  })
})

test.each(bundlers.filter(({ name }) => !/webpack|rspack/.test(name)))('$name follows paths', async (bundler) => {
  const folder = scratchFolder(WITH_PATHS)
  expect(await bundler.build(folder)).toEqual(CLEAN)
  expect(runBundle(folder)).toBe('by paths')
})

test.each(webpacks)('$name follows paths, when it does so for other files', async (bundler) => {
  const folder = scratchFolder(WITH_PATHS)
  expect(await bundler.build(folder, { folder })).toEqual(CLEAN)
  expect(runBundle(folder)).toBe('by paths')
})

test.each(['vite', 'vite7'])(
  "%s's server follows paths, and finds packages from the grammar's folder",
  async (name) => {
    const root = scratchFolder({
      ...WITH_PATHS,
      'src/node_modules/near/package.json': '{ "name": "near", "type": "module", "main": "index.js" }',
      'src/node_modules/near/index.js': "export default 'near'",
      'src/other.y': grammarWith("import near from 'near'\nimport text from '@/g.y?raw'", 'near + text[0]'),
    })
    const server = await require(name).createServer({
      root,
      configFile: false,
      logLevel: 'silent',
      plugins: [require('vite-plugin-gaur')()],
      resolve: { tsconfigPaths: true },
      server: { middlewareMode: true, ws: false },
    })
    onTestFinished(() => server.close())
    expect((await server.ssrLoadModule('/src/g.y')).parse('1')).toBe('by paths')
    expect((await server.ssrLoadModule('/src/other.y')).parse('1')).toBe('near%')
  },
)

test('gaur/register follows the tsconfig and its paths', () => {
  const { files, printed } = projectOf('imports', 'experimental')
  const { 'src/lib/ast.ts': ast, 'main.js': main, ...others } = WITH_PATHS
  const folder = scratchFolder({ ...ESM, ...files, ...others, 'src/lib/ast.js': ast, 'paths.js': main })
  const register = pathToFileURL(require.resolve('unplugin-gaur/register')).href
  expect(node(folder, '--import', register, '--import', './paths.js', 'main.js')).toBe(`by paths\n${printed}`)
})

describe('gaur run', () => {
  const run = (files: object, grammar = 'g.y') => {
    const { stdout, stderr } = gaur(['run', grammar], { cwd: scratchFolder({ ...ESM, ...files }), input: '1' })
    return (stdout + stderr).trim()
  }

  test.each(Object.entries(CASES))('runs the case %s', (_, { files, value }) => {
    expect(run(files)).toBe(JSON.stringify(value))
  })

  test('follows paths', () => {
    expect(run(WITH_PATHS, 'src/g.y')).toBe('"by paths"')
  })

  test('runs each kind of TypeScript file that a grammar imports', () => {
    const files = {
      'tsconfig.json': tsconfigWith({ jsx: 'react', jsxFactory: 'h', paths: { '~/*': ['./*'] } }),
      'view.tsx': 'const h = (tag: string) => tag\nexport const view = <b />',
      'assigned.cts': "import type { Stats } from 'node:fs'\nimport path = require('node:path')\nexport = path.sep",
      'named.cts': "import sep from './assigned.cjs'\nexport const named: string = `c${sep}`",
      'box.mts': `import { view } from '~/view'
        const seen = (_: unknown, { kind }: DecoratorContext) => { kinds.push(kind) }
        export const kinds: string[] = [view]
        export class Box { @seen accessor n = 1 }`,
      'g.y': grammarWith(
        "import { named } from './named.cjs'\nimport { Box, kinds } from './box.mjs'",
        '[named, new Box().n, ...kinds].join()',
      ),
    }
    expect(run(files)).toBe('"c/,1,b,accessor"')
  })
})
