// Text from a file must not be able to clear the screen, or to reorder a message.
import { join } from 'node:path'
import { build, formatMessages } from 'esbuild'
import { rollup } from 'rollup'
import gaurForEsbuild from 'unplugin-gaur/esbuild'
import gaurForRollup from 'unplugin-gaur/rollup'
import { describe, expect, test } from 'vitest'
import { gaur } from '../support/command.js'
import { scratchFolder } from '../support/tools.js'
import { project } from '../types/typescript.js'
import { sumGrammar } from './grammars.js'

const HOSTILE = '\x1b[2J\u009b\u202e'
const ESCAPED = String.raw`\u001b[2J\u009b\u202e`
const WORDS = `%lex\n%%\n" " ;\n[^ ]+ { yylval = yytext; return WORD }\n/lex\n%token <string> WORD\n`

function expectHarmless(printed: string, ...parts: string[]) {
  for (const character of '\x1b\u009b\u202e\r') expect(printed).not.toContain(character)
  for (const part of parts) expect(printed).toContain(part)
}

function printedBy(args: string[], files: Record<string, string>, input = '') {
  const { stdout, stderr } = gaur(args, { cwd: scratchFolder(files), input })
  return stdout + stderr
}

describe('gaur run', () => {
  const run = (action: string, input: string, ...args: string[]) =>
    printedBy(['run', ...args, 'g.y'], { 'g.y': `${WORDS}%type <any> s\n%%\ns: WORD { ${action} };` }, input)

  test('a value is escaped, and reads back the same', () => {
    const printed = run('$$ = { [$1]: $1 }', `${HOSTILE}\x7fé👩‍👧`)
    expectHarmless(printed, 'é👩‍👧')
    expect(Object.entries(JSON.parse(printed))).toEqual([Array(2).fill(`${HOSTILE}\x7fé👩‍👧`)])
  })

  test("a frame's carets stay under the token", () => {
    const [, line, carets] = run('', `${HOSTILE} ${HOSTILE}`).split('\n')
    expect([line, carets]).toEqual([
      `${ESCAPED} ${ESCAPED}`,
      `${' '.repeat(ESCAPED.length)} ${'^'.repeat(ESCAPED.length)}`,
    ])
  })

  test.each([
    ['a message', 'yyerror($1)', [], ESCAPED],
    ['a thrown error', 'throw new Error($1)', [], '[2J'],
    ['a thrown value', 'throw $1', [], '[2J'],
    ['a trace', '', ['-t'], 'Shifting'],
  ])('%s', (_, action, args, part) => expectHarmless(run(action, HOSTILE, ...args), part))

  test("a Jison grammar's frame", () => {
    const grammar = `%lex\n%%\n[^;]+ return 'WORD'\n";" return ';'\n/lex\n%%\ns: WORD;`
    const printed = printedBy(['run', 'g.jison'], { 'g.jison': grammar }, `${HOSTILE};`)
    expectHarmless(printed, `\n${ESCAPED};\n${'-'.repeat(ESCAPED.length)}^\n`)
  })
})

test('gaur check', () => {
  const cwd = project('7.1', { 'g.y': sumGrammar({ action: `const n: 0 = '${HOSTILE}'; $$ = n` }) })
  expectHarmless(gaur(['check', 'g.y'], { cwd }).stderr, 'TS2322', "const n: 0 = '")
})

test.each([
  ['a missing file', [`${HOSTILE}x.y`]],
  ['an unknown option', [`--${HOSTILE}`]],
  ['a fix for editors', ['-ffixit', `${HOSTILE}.y`]],
  ['an update', ['-u', `${HOSTILE}.y`]],
])('the name in the message about %s', (_, args) => {
  expectHarmless(printedBy(args, { [`${HOSTILE}.y`]: "%error-verbose\n%%\ns: 'a';" }), ESCAPED)
})

describe('the plugins', () => {
  const input = () => join(scratchFolder({ 'g.y': `%%\ns: /* ${HOSTILE} */ 'a' { let '${HOSTILE}' };` }), 'g.y')

  test('esbuild', async () => {
    const options = { entryPoints: [input()], write: false, plugins: [gaurForEsbuild()], logLevel: 'silent' as const }
    const { errors } = await build(options).catch((failure) => failure)
    expectHarmless((await formatMessages(errors, { kind: 'error' })).join(''), `/* ${ESCAPED} */`)
  })

  test('Rollup', async () => {
    const error = await rollup({ input: input(), plugins: [gaurForRollup()] }).catch((failure) => failure)
    expectHarmless(`${error.message}\n${error.frame}`, '[2J')
  })
})
