import { beforeAll, describe, expect, test } from 'vitest'
import { GRAMMAR, placeOf, PRINTED, PROJECT } from '../bundlers/project.js'
import { inFolder, projectOf, WITH_PATHS } from '../bundlers/typescript-project.js'
import { recipe } from './manual.js'
import { BUN, DENO, installedProject, type Project } from './project.js'

const BROKEN = GRAMMAR.replace(': NUM', ': nothing')
const TYPESCRIPT = projectOf('imports', 'standard', 'experimental')

let project: Project

beforeAll(async () => {
  const files = {
    ...PROJECT,
    ...recipe('bundlers.md', 'Node').files,
    ...inFolder('typed', TYPESCRIPT.files),
    ...inFolder('paths', WITH_PATHS),
    ...inFolder('broken', { ...PROJECT, 'calc.y': BROKEN }),
    ...inFolder('warned', { ...PROJECT, 'calc.y': GRAMMAR.replace(': NUM', ": NUM | sum '-' sum") }),
    'text.js': "import text from './calc.y' with { type: 'text' }\nconsole.log(text)",
  }
  project = await installedProject({ files, packages: ['typescript@6.0.3', '@types/bun@1.4.5'], tools: [BUN, DENO] })
})

const bun = recipe('bundlers.md', 'Bun')
const deno = recipe('bundlers.md', 'Deno')

/** The shell command that runs `main`, by the manual's way for each host. */
const HOSTS = {
  'Bun.build'(main: string) {
    project.write({ 'bundle.js': bun.files['bundle.js'].replace('main.mjs', main) })
    return 'rm -rf out && bun bundle.js && bun out/*.js'
  },
  'Bun at run time': (main: string) => bun.commands[0].replace('main.mjs', main),
  Deno(main: string) {
    project.write(deno.files)
    return deno.commands[0].replace('main.mjs', main)
  },
}

describe.each(Object.entries(HOSTS))('%s', (_, command) => {
  test("runs the manual's example", async () => {
    expect(await project.run(command('main.mjs'))).toBe('42')
  })

  test('follows the tsconfig', async () => {
    expect(await project.run(command('typed/main.js'))).toBe(TYPESCRIPT.printed)
    expect(await project.run(command('paths/main.js'))).toBe('by paths')
  })

  test('reports an error at its place, and prints warnings', async () => {
    await expect(project.run(command('broken/main.js'))).rejects.toThrow(`calc.y:${placeOf('nothing', BROKEN)}: error`)
    expect(await project.run(command('warned/main.js'))).toContain('shift/reduce')
  })
})

test.each(['Bun.build', 'Deno'] as const)('%s gives the text to an import that asks for it', async (host) => {
  expect(await project.run(HOSTS[host]('text.js'))).toBe(GRAMMAR)
})

test("Deno's stack traces lead to the grammar and the scanner", async () => {
  expect(await project.run(HOSTS.Deno('main.js'))).toBe(PRINTED)
})

test('Bun.plugin takes the options, from a file that bunfig.toml preloads for tests', async () => {
  project.write({
    'tested/bunfig.toml': '[test]\npreload = ["./preload.js"]',
    'tested/preload.js': `import gaur from 'gaur/bun'
      Bun.plugin(gaur({ include: '**/*.grammar', define: { 'api.actions': 'tree' } }))`,
    'tested/one.grammar': "%lex\n%%\n<<LITERALS>>\n/lex\n%%\none: '1';",
    'tested/one.test.js': `import { expect, test } from 'bun:test'
      import { parse } from './one.grammar'
      test('tree', () => expect(parse('1').symbol).toBe('one'))`,
  })
  expect(await project.run('cd tested && bun test')).toMatch(/1 pass\s+0 fail/)
})

test("gaur/bun has the type of Bun's plugins", async () => {
  project.write({ 'plugin.ts': "import gaur from 'gaur/bun'\nexport const plugin: Bun.BunPlugin = gaur()" })
  expect(await project.run('tsc --noEmit --strict --skipLibCheck --module nodenext --types bun plugin.ts')).toBe('')
})

test('gaur/esbuild, given to Bun.plugin, says what to use', async () => {
  project.write({ 'wrong.js': "import gaur from 'gaur/esbuild'\nawait Bun.plugin(gaur())" })
  await expect(project.run('bun wrong.js')).rejects.toThrow("use 'gaur/bun'")
})

test('Deno checks generated files, and its linter finds nothing in them', async () => {
  project.write({ 'words.jison': "%lex\n%%\n[a-z]+ return 'W'\n/lex\n%%\ns: W { return $1 };\n" })
  await project.run(deno.commands[1])
  await project.run('gaur -o calc.js calc.y && gaur -o words.js words.jison && gaur types calc.y words.jison')
  const report = await project.run('deno lint --json sum.ts calc.js words.js calc.d.y.ts words.d.jison.ts')
  expect(JSON.parse(report)).toMatchObject({ diagnostics: [], errors: [] })
})
