// A library is built by each recipe in the manual, from a fresh clone, and then used by a project that has no Gaur.
import { cpSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, describe, expect, test } from 'vitest'
import { recipe } from './manual.js'
import { emptyProject, installedProject, NODE_24, type Project } from './project.js'

const section = (heading: string) => recipe('publishing.md', heading)
const LIBRARY = section('The library').files

/** `any` would let each marked line pass, which is then an error. */
const USER = `import { check, parse, ParseError, type Size } from 'sizes'
const size: Size = parse('12px')
// @ts-expect-error
const unit: 'pt' = parse('12px').unit
const result = check('12')
// @ts-expect-error
const line: string | undefined = result.errors[0]?.location?.start.line
// @ts-expect-error
if (result.ok) result.value.amounts
console.log(size.amount, unit, line, result.errors[0] instanceof ParseError)`

interface Entry {
  /** The extension of the user's file, which says how it loads the library. */
  user: 'mts' | 'cts'
  default: string
  types?: string
}

async function build(library: Project, files: Record<string, string>, command: string): Promise<string> {
  await library.run('rm -rf src dist *.config.ts')
  library.write({ ...LIBRARY, ...files })
  return library.run(command)
}

async function expectExactTypes(library: Project, ...entries: Entry[]) {
  for (const { user: extension, types, default: code } of entries) {
    const user = await emptyProject({
      'node_modules/sizes/package.json': JSON.stringify({ type: 'module', exports: { types, default: code } }),
      'tsconfig.json': '{ "compilerOptions": { "strict": true, "module": "nodenext", "target": "es2022" } }',
      [`main.${extension}`]: USER,
    })
    cpSync(join(library.folder, 'dist'), join(user.folder, 'node_modules/sizes/dist'), { recursive: true })
    await user.run(join(library.folder, 'node_modules/.bin/tsc'))
    expect(await user.run(`node main.${extension.replace('t', 'j')}`)).toBe('12 px 1 true')
  }
}

const ESM: Entry = { user: 'mts', default: './dist/index.js' }
const MJS: Entry = { user: 'mts', default: './dist/index.mjs' }
const CJS: Entry = { user: 'cts', default: './dist/index.cjs' }

/** The grammar in a folder of its own, with an import by `paths` and a second grammar that only gives a type. */
const SPREAD_OUT = {
  'tsconfig.json': LIBRARY['tsconfig.json'].replace('"strict"', '"paths": { "@/*": ["./src/*"] }, "strict"'),
  'src/index.ts': LIBRARY['src/index.ts'].replaceAll('./size.y', './parser/size.y'),
  'src/parser/size.y': LIBRARY['src/size.y'].replace('./units.js', '../unit.y'),
  'src/unit.y': "%{\nimport type { Unit as Given } from '@/units.js'\nexport type Unit = Given\n%}\n%%\ns: 'a';",
  'src/size.y': '%%\nunused: "and faulty" missing;',
}

describe('with TypeScript 6', () => {
  let library: Project
  beforeAll(async () => {
    const packages = [
      'typescript@6.0.3',
      'tsdown@0.23.9',
      'tsup@9.0.0',
      'vite@8.4.4',
      'vite-plugin-dts@5.1.2',
      '@microsoft/api-extractor@7.61.0',
    ]
    library = await installedProject({
      files: { 'package.json': '{ "name": "sizes", "type": "module" }' },
      packages,
      tools: [NODE_24],
    })
  })
  const tsdown = section('tsdown')
  const vite = section('Vite')

  test('tsdown', async () => {
    await build(library, tsdown.files, tsdown.commands[0])
    await expectExactTypes(library, MJS, CJS)
  })

  test('tsdown, with CommonJS alone, several folders and a function for its input options', async () => {
    const config = tsdown.files['tsdown.config.ts'].replace("['esm', 'cjs']", "'cjs', inputOptions: (all) => all")
    await build(library, { ...SPREAD_OUT, 'tsdown.config.ts': config }, tsdown.commands[0])
    await expectExactTypes(library, CJS)
  })

  test('rolldown with rolldown-plugin-dts', async () => {
    const script = `import gaur from 'gaur/rolldown'
      import { build } from 'rolldown'
      import { dts } from 'rolldown-plugin-dts'
      await build({ input: 'src/index.ts', plugins: [gaur(), dts()], checks: { pluginTimings: false } })`
    await build(library, { 'rolldown.config.ts': script }, 'node rolldown.config.ts')
    await expectExactTypes(library, ESM)
  })

  test('Vite', async () => {
    expect(await build(library, vite.files, vite.commands[0])).not.toContain('size.y')
    await expectExactTypes(library, ESM)
  })

  test('Vite, with several folders, and the declarations in one of their own', async () => {
    const config = vite.files['vite.config.ts'].replace('dts()', "dts({ outDirs: 'dist/types' })")
    await build(library, { ...SPREAD_OUT, 'vite.config.ts': config }, vite.commands[0])
    await expectExactTypes(library, { ...ESM, types: './dist/types/index.d.ts' })
  })

  test("Vite warns when bundled declarations leave out what a grammar's need", async () => {
    const config = vite.files['vite.config.ts'].replace('dts()', 'dts({ bundleTypes: true })')
    expect(await build(library, { 'vite.config.ts': config }, vite.commands[0])).toMatch(
      /size\.y need those of .*units\.js, which were not written/,
    )
  })

  test('tsc', async () => {
    await build(library, section('tsc').files, section('tsc').commands[0])
    await expectExactTypes(library, ESM)
  })

  test('tsup', async () => {
    await build(library, section('tsc').files, section('tsup').commands[0])
    await expectExactTypes(library, ESM, CJS)
  })
})

test.each([
  { packages: ['tsdown@0.23.9', 'typescript@7.1.2'], tools: [NODE_24] },
  { packages: ['tsdown@0.21.10', 'typescript@5.9.3'], tools: [] },
])('$packages.0 with $packages.1', async (installed) => {
  const library = await installedProject(installed)
  const { files, commands } = section('tsdown')
  // The user's own input options must still apply.
  const config = files['tsdown.config.ts'].replace(
    'dts:',
    "inputOptions: { transform: { define: { MARK: '12345' } } }, dts:",
  )
  const index = `${LIBRARY['src/index.ts']}declare const MARK: number\nexport const mark: number = MARK`
  await build(library, { 'tsdown.config.ts': config, 'src/index.ts': index }, commands[0])
  expect(await library.run('cat dist/index.cjs')).toContain('12345')
  await expectExactTypes(library, MJS, CJS)
})
