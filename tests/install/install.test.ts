import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { beforeAll, describe, expect, test } from 'vitest'
import { PRINTED, PROJECT } from '../bundlers/project.js'
import { installTool, NODE_22, NODE_24, Project } from '../hosts/project.js'
import { lacks, root, scratchFolder, writeFiles } from '../support/tools.js'
import { BUNDLERS, scriptsFor, UMBRELLA, type Plugins } from './build-scripts.js'
import { manifest, pack, run, snapshotRepository } from './checkout.js'

const INSTALL = ['install', '--no-audit', '--no-fund', '--prefer-offline']
const PACKAGES = readdirSync(join(root, 'packages'))
  .map((name) => `packages/${name}`)
  .filter((folder) => !manifest(folder).private)

const SEPARATE = Object.fromEntries(BUNDLERS.map((name) => [name, manifest(`packages/${name}`).name])) as Plugins

function createProject(plugins: Plugins): string {
  return scratchFolder({
    ...PROJECT,
    ...scriptsFor(plugins),
    'package.json': '{ "type": "module" }',
    'in.txt': '40 + 2',
  })
}

function testInstalled(plugins: Plugins, specifiers: () => Promise<string[]>, more?: (folder: () => string) => void) {
  let folder: string
  beforeAll(async () => {
    folder = createProject(plugins)
    const bundlers = BUNDLERS.map((name) => `${name}@${manifest('tests').devDependencies[name]}`)
    await run(folder, 'npm', ...INSTALL, ...(await specifiers()), ...bundlers)
  })

  test('the command runs a grammar and writes a parser', async () => {
    const gaur = join(folder, 'node_modules/.bin/gaur')
    expect(await run(folder, gaur, 'run', 'calc.y', 'in.txt')).toBe('42')
    await run(folder, gaur, '-o', 'parser.js', 'calc.y')
    expect(await run(folder, 'node', '-p', "require('./parser.js').parse('1 + 2')")).toBe('3')
  })

  test.each(BUNDLERS)('the %s plugin builds a parser', async (name) => {
    await run(folder, 'node', `build-${name}.js`)
    expect(await run(folder, 'node', '--enable-source-maps', `out/${name}.mjs`)).toBe(PRINTED)
  })

  more?.(() => folder)
}

describe.skipIf(lacks('git'))('installed from git', () => {
  // npm 12 takes a git address only with this flag, and the others pass over it.
  const address = async () => ['--allow-git=root', `git+${pathToFileURL(await snapshotRepository()).href}`]
  // `gaur/codemirror` uses the application's own copy of the editor.
  const editor = Object.entries(manifest('packages/codemirror').peerDependencies).map((peer) => peer.join('@'))
  const specifiers = async () => [...(await address()), ...editor]
  testInstalled(UMBRELLA, specifiers, (folder) => {
    test('every entry loads', async () => {
      const entries = Object.entries<any>(manifest('.').exports).filter(([, target]) => target.default)
      const imports = entries.map(([path]) => `await import('gaur${path.slice(1)}')`).join('\n')
      const script = `${imports}\nconsole.log(typeof (await import('gaur')).generate)`
      expect(await run(folder(), 'node', '--input-type=module', '-e', script)).toBe('function')
    })
  })
})

describe('packed', () => {
  const tarballs = new Map<string, string>()
  beforeAll(async () => {
    for (const folder of ['.', ...PACKAGES]) tarballs.set(folder, await pack(folder))
  })

  test.each(['.', ...PACKAGES])('%s passes publint and @arethetypeswrong/cli', async (folder) => {
    const tool = (name: string, ...parameters: string[]) =>
      run(root, join(root, 'tests/node_modules/.bin', name), tarballs.get(folder)!, ...parameters)
    expect(await tool('publint', '--strict')).toContain('All good')
    expect(await tool('attw', '--profile=esm-only', '--no-definitely-typed')).not.toContain('does not contain types')
  })

  describe('as separate packages', () => {
    testInstalled(SEPARATE, async () => PACKAGES.map((folder) => tarballs.get(folder)!))
  })

  describe.each([NODE_22, NODE_24])('as one package, under %s', (node) => {
    let folder: string
    let nodePath: string
    const inNode = (...parameters: string[]) => run(folder, nodePath, ...parameters)
    beforeAll(async () => {
      folder = createProject(UMBRELLA)
      const commands = await installTool(node)
      await new Project(folder, [commands]).run(`npm ${INSTALL.join(' ')} ${tarballs.get('.')} rollup@5`)
      nodePath = join(commands, 'node')
      expect(await inNode('--version')).toBe(node.replace('node@', 'v'))
    })

    test('the command runs a grammar', async () => {
      expect(await inNode('node_modules/.bin/gaur', 'run', 'calc.y', 'in.txt')).toBe('42')
    })

    test('Rollup 5 builds a parser', async () => {
      await inNode('build-rollup.js')
      expect(await inNode('--enable-source-maps', 'out/rollup.mjs')).toBe(PRINTED)
    })

    test('gaur/register serves import and require, and finds a TypeScript file by its .js name', async () => {
      const node = (...parameters: string[]) => inNode('--enable-source-maps', '--import=gaur/register', ...parameters)
      expect(await node('main.js')).toBe(PRINTED)
      writeFiles(folder, {
        'typed/calc.y': PROJECT['calc.y'],
        'typed/calc.l': PROJECT['calc.l'],
        'typed/sum.ts': 'export const add = (a: number, b: number) => a * b',
        'typed/main.cjs': "console.log(require('./calc.y').parse('6 + 7'))",
      })
      expect(await node('typed/main.cjs')).toBe('42')
    })
  })
})

test('the umbrella package depends on all that its parts depend on', () => {
  const needed = PACKAGES.flatMap((folder) => Object.entries<string>(manifest(folder).dependencies ?? {}))
  const outside = needed.filter(([, range]) => !range.startsWith('workspace:'))
  expect(Object.fromEntries(outside)).toEqual(manifest('.').dependencies)
})

test('the last step of `npm start` bundles the calculator and prints a result', async () => {
  expect(await run(root, 'node', 'playground/calculator/bundle-and-run.js')).toMatch(/2 \* \(3 \+ 4\) \*\* 2 = 98$/)
})
