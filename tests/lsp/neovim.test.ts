import { execFile } from 'node:child_process'
import { mkdirSync, readFileSync, realpathSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { expect, test } from 'vitest'
import { commandPath } from '../support/command.js'
import { lacks, root, scratchFolder } from '../support/tools.js'

const GRAMMAR = `%token <number> NUM
%type <number> sum
%%
sum
  : /* é€😀 */ NUM
  | /* 😀 */ sum '+' sum { $$ = $1 + $3 }
  ;
`

test.skipIf(lacks('nvim'))('Neovim drives the server, set up as the manual says', async () => {
  const [, setUp] = /```lua.*\n([^]*?)```/.exec(readFileSync(join(root, 'docs/editors.md'), 'utf8'))!
  const home = scratchFolder({
    'my grämmar/package.json': '{}',
    'my grämmar/init.lua': setUp,
    'my grämmar/calc.y': GRAMMAR.replaceAll('\n', '\r\n'),
    'my grämmar/calc.l': '%%\n[0-9]+  { yylval = +yytext; return NUM }\n<<LITERALS>>\n',
  })
  const cwd = join(home, 'my grämmar')
  mkdirSync(join(cwd, 'node_modules/.bin'), { recursive: true })
  symlinkSync(commandPath, join(cwd, 'node_modules/.bin/gaur'))
  symlinkSync(realpathSync(join(root, 'node_modules/typescript')), join(cwd, 'node_modules/typescript'))

  const script = join(root, 'tests/lsp/neovim.lua')
  const env = { ...process.env, XDG_CACHE_HOME: home, XDG_DATA_HOME: home, XDG_STATE_HOME: home }
  const args = ['--headless', '--clean', '-n', '-u', 'init.lua', 'calc.y', '-S', script]
  await promisify(execFile)('nvim', args, { cwd, env, timeout: 170_000 })

  const read = (name: string) => readFileSync(join(cwd, name), 'utf8')
  expect(JSON.parse(read('result.json'))).toEqual({
    conflict: expect.stringContaining("sum '+' sum • '+' sum"),
    marked: "sum '+' sum",
    fix: "Reduce: declare %left '+'",
    hover: 'token `NUM` of type `number`',
    definition: 1,
    completions: expect.arrayContaining(['toFixed']),
    typeError: "Property 'x' does not exist on type 'number'.",
  })
  const mended = GRAMMAR.replace('%%', "%left '+'\n%%").replaceAll('NUM', 'INTEGER')
  expect(read('calc.y')).toBe(mended.replaceAll('\n', '\r\n'))
  expect(read('calc.l')).toContain('return INTEGER')
})
