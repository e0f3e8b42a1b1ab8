// What a person or a tool finds on opening a generated module.
import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { transformSync } from 'oxc-transform'
import { expect, test } from 'vitest'
import { generateFrom } from '../../../../tests/support/load.js'
import { root, scratchFolder } from '../../../../tests/support/tools.js'
import { LOOPS, parserFor, SCANNER } from './support.js'

const codeFor = (rules: string, declarations = '') => generateFrom(`${declarations}${SCANNER}%%\n${rules}`).code!

test.each(LOOPS)("in %s, the user's code comes before the runtime and the tables", (_, loop) => {
  const code = codeFor('s: N { action() };\n%%\nepilogue()', `${loop}%{ prologue() %}`)
  const landmarks = ['prologue()', 'action()', 'function yyscan(', 'function yydrive(', 'const yytable', 'epilogue()']
  const places = landmarks.map((landmark) => code.indexOf(landmark))
  expect(places).not.toContain(-1)
  expect(places).toEqual(places.toSorted((a, b) => a - b))
})

test.each(LOOPS)('in %s, a prologue can read the constants and an epilogue can parse', (_, loop) => {
  const { early, late } = parserFor(
    "s: N { $$ = $1 + @1.end.offset };\n%%\nexport const late = [yyparse('40'), yytryParse('?').errors[0].name]",
    `${loop}%{ export const early = [N, YYNTOKENS, YYEMPTY] %}`,
  )
  expect([early, late]).toEqual([
    [258, 5, -2],
    [42, 'ParseError'],
  ])
})

test.each(LOOPS)("in %s, each action has its rule's number, which a useless rule does not take", (_, loop) => {
  const code = codeFor("s: t { one() }; unused: ID; t: N { two() } '+' { three() };", loop)
  expect(code.match(/Rule [1-9].*/g)).toEqual(['Rule 1, s: t', 'Rule 2, $@1: %empty', "Rule 3, t: N $@1 '+'"])
})

test('a small table has a row for each state, and says what its columns are', () => {
  const code = codeFor('s: N ID { $$ = 1 };')
  expect(code.replaceAll('\n// ', ' ')).toContain('The columns: $end error $undefined N ID $accept s\n')
  expect(code).toMatch(/\/\/ State 1, which is 0 in the report\n +0,0,0,3,0,0,2,\n/)
})

test.each([
  ['g.y', `${SCANNER}%%\ns: N { debugger };`],
  ['g.jison', '%%\ns: N { debugger };'],
])('a linter passes over all that is made of %s, but not for want of faults', (filename, source) => {
  const { code, declarations } = generateFrom(source, { filename })
  const files = { 'g.ts': code!, 'g.js': transformSync('g.ts', code!).code, 'g.d.ts': declarations! }
  const lint = (texts: Record<string, string>) => {
    const oxlint = [join(root, 'node_modules/oxlint/bin/oxlint'), '-D', 'no-debugger', '-D', 'no-explicit-any']
    const { stdout } = spawnSync(process.execPath, [...oxlint, '-f', 'unix'], { cwd: scratchFolder(texts) })
    return new Set(String(stdout).match(/g[.\w]+(?=:\d)/g))
  }
  const bare = Object.entries(files).map(([name, text]) => [name, text.replace(/^\/\* \w+-disable \*\/$/gm, '')])
  expect(lint(files)).toEqual(new Set())
  expect(lint(Object.fromEntries(bare))).toEqual(new Set(Object.keys(files)))
})

test('Node prints an uncaught error as a ParseError', () => {
  const { code } = transformSync('g.ts', codeFor("s: N;\n%%\nyyparse('a')"))
  const file = join(scratchFolder({ 'g.mjs': code }), 'g.mjs')
  const { stderr } = spawnSync(process.execPath, [file], { encoding: 'utf8' })
  expect(stderr).toMatch(/^ParseError: 1:1: syntax error, unexpected ID, expecting N$/m)
})
