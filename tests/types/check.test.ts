import { readdirSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { gaur } from '../support/command.js'
import { scratchFolder } from '../support/tools.js'
import { FAULTY, FAULTY_LEX_FUNCTION, FAULTY_SCANNER, markedErrors, SOUND, unmarked } from './grammars.js'
import { project, tsconfig, VERSIONS } from './typescript.js'

const check = (cwd, ...args) => gaur(['check', ...args], { cwd })
const errorsIn = (stderr) =>
  Array.from(stderr.matchAll(/^(\S.*:\d+:\d+): error: .*\[(TS\d+)\]$/gm), ([, place, code]) => `${place} ${code}`)
const listing = (folder) => readdirSync(folder, { recursive: true, withFileTypes: true }).map(({ name }) => name)
const AST = 'export interface Pair { key: string; value: number }'

describe.each(VERSIONS)('with TypeScript %s', (version) => {
  test('each mistake is reported at its line and column, and no file is left', () => {
    const crlf = (text) => `\uFEFF${text.replaceAll('\n', '\r\n')}`
    const folder = project(version, {
      'tsconfig.json': tsconfig(
        { composite: true, noEmit: false, outDir: 'out', rootDir: 'src' },
        { include: ['src'] },
      ),
      'src/ast.ts': AST,
      'src/unrelated.ts': 'const broken = (',
      'src/faulty.y': unmarked(FAULTY),
      'src/größe (1).y': crlf(unmarked(FAULTY)),
      'src/words.y': '%define api.scanner "lexer/words.l"\n%token <number> NUM\n%%\ns: NUM;',
      'src/lexer/words.l': unmarked(FAULTY_SCANNER),
      'src/sound.y': SOUND,
      'src/lex.y': unmarked(FAULTY_LEX_FUNCTION),
    })
    const before = [readdirSync(folder), listing(`${folder}/src`)]
    const { status, stderr } = check(
      folder,
      'src/faulty.y',
      'src/sound.y',
      'src/größe (1).y',
      'src/words.y',
      'src/lex.y',
    )
    expect(errorsIn(stderr)).toEqual([
      ...markedErrors('src/faulty.y', FAULTY),
      ...markedErrors('src/größe (1).y', FAULTY),
      ...markedErrors('src/lexer/words.l', FAULTY_SCANNER),
      ...markedErrors('src/lex.y', FAULTY_LEX_FUNCTION),
    ])
    expect(stderr).toContain("'$1' is possibly 'undefined'")
    expect(stderr).toContain("'yylval' is possibly 'undefined'")
    expect(stderr).toMatch(/No action sets \$\$ here[^]*does not set yylval/)
    expect(stderr.replace(/^ +\d* \|.*\n/gm, '')).not.toMatch(/\byy(?!lval|text|lex)/)
    expect(status).toBe(1)
    expect([readdirSync(folder), listing(`${folder}/src`)]).toEqual(before)
  })

  test("the grammar's own project is found, with its paths and globals, and other files' errors are left to tsc", () => {
    const folder = project(version, {
      'package.json': '{}',
      'tsconfig.json':
        '{ "files": [], "references": [{ "path": "./tsconfig.node.json" }, { "path": "./tsconfig.app.json" }] }',
      'tsconfig.node.json': tsconfig({}, { include: ['vite.config.ts'] }),
      'tsconfig.app.json': tsconfig({ paths: { '~/*': ['./src/*'] } }, { include: ['src/**/*.ts'] }),
      'src/env.d.ts': 'declare const VERSION: number',
      'src/scale.ts': 'export const scale: number = "wrong"',
      'src/g.y': `%{ import { scale } from '~/scale.js' %}\n%type <number> s\n%%\ns: 'a' { $$ = VERSION * scale };`,
    })
    expect(check(folder, 'src/g.y')).toEqual({ status: 0, stdout: '', stderr: '' })
  })

  test('a syntax error that stops tsc is not taken for success', () => {
    const folder = project(version, { 'ast.ts': 'export interface Pair {', 'g.y': SOUND })
    const { status, stderr } = check(folder, 'g.y')
    expect([status, errorsIn(stderr)]).toEqual([1, ['ast.ts:1:24 TS1005']])
  })
})

test('an error shows its line', () => {
  const folder = project('7.1', { 'g.y': "%type <number> s\n%%\ns: 'a'\t{ $$ = 'one' };\n" })
  expect(check(folder, 'g.y').stderr).toBe(
    "g.y:3:10: error: Type 'string' is not assignable to type 'number'. [TS2322]\n" +
      "    3 | s: 'a'\t{ $$ = 'one' };\n" +
      '      |       \t  ^~\n',
  )
  expect(check(folder, '-Dapi.actions=none', 'g.y')).toMatchObject({ status: 0, stderr: '' })
})

test("an old lib binds the grammar's code, but not the parser's own", () => {
  const folder = project('7.1', {
    'tsconfig.json': tsconfig({ target: 'es2017', lib: undefined }),
    'g.y': "%%\ns: 'a' { $$ = [1].at(0) };\n",
  })
  expect(errorsIn(check(folder, 'g.y').stderr)).toEqual(['g.y:2:19 TS2550'])
})

test('--help names --project, which only check takes', () => {
  expect(check('.', '--help').stdout).toContain('--project=TSCONFIG')
  expect(gaur(['types', '--project=x', 'g.y'], { cwd: '.' }).stderr).toMatch(/option.*--project/)
})

test('--project chooses the tsconfig', () => {
  const folder = project('7.1', {
    'tsconfig.json': tsconfig(),
    'loose.json': tsconfig({ strictNullChecks: false, exactOptionalPropertyTypes: false }),
    'bad.json': tsconfig({ nonsense: true }),
    'g.y': "%type <number> s\n%%\ns: 'a' { $$ = null };\n",
  })
  expect(errorsIn(check(folder, 'g.y').stderr)).toEqual(['g.y:3:10 TS2322'])
  expect(check(folder, '--project', 'loose.json', 'g.y')).toMatchObject({ status: 0, stderr: '' })
  expect(check(folder, '--project=bad.json', 'g.y')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^bad.json:.*'nonsense'/m),
  })
  expect(check(folder, '--project=none.json', 'g.y').stderr).toBe(
    'gaur: none.json: cannot read: no such file or directory\n',
  )
})

test('a grammar that does not build does not hold up the others', () => {
  const folder = project('7.1', {
    'undefined.y': '%%\ns: t;',
    'syntax.y': "%%\ns: 'a' { $$ = 1 + * 2 };",
    'g.y': "%%\ns: 'a' { missing() };",
  })
  const { status, stderr } = check(folder, 'undefined.y', 'syntax.y', 'absent.y', 'g.y')
  expect(stderr.match(/^\S+/gm)).toEqual(['undefined.y:2.4:', 'syntax.y:2.19:', 'gaur:', 'g.y:2:10:'])
  expect(status).toBe(1)
})

test('it does not pretend to have checked the types of a Jison grammar', () => {
  const { status, stderr } = check(project('7.1', { 'g.jison': "%%\ns: 'a' { return $1.anything };" }), 'g.jison')
  expect([status, stderr]).toEqual([0, expect.stringMatching(/^g\.jison: note: .*only its syntax/)])
})

test('without TypeScript, it says what to install', () => {
  const { status, stderr } = gaur(['check', 'g.y'], {
    cwd: scratchFolder({ 'g.y': "%%\ns: 'a';" }),
    env: { NODE_PATH: '' },
  })
  expect([status, stderr]).toEqual([1, expect.stringContaining('npm install --save-dev typescript')])
})
