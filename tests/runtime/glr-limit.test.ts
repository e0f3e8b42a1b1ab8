// The limit counts steps, so where an input is refused does not depend on the machine.
import { spawnSync } from 'node:child_process'
import { transformSync } from 'oxc-transform'
import { expect, test } from 'vitest'
import { generateFrom, load } from '../support/load.js'
import { scratchFolder } from '../support/tools.js'

const grammar = (rules: string) => `%glr-parser %{ const first = (value) => value %}
%lex
%%
<<LITERALS>>
/lex
%%
${rules}`

test.each(["e: e e | 'a';", "e: e e e e e e e e | e e | 'a';"])(
  '%s refuses a long input within a heap of 400 MB',
  (rules) => {
    const { code } = generateFrom(grammar(rules), { warnings: 'none' })
    const cwd = scratchFolder({
      'g.mjs': transformSync('g.ts', code!).code,
      'main.mjs': `import { tryParse } from './g.mjs'\nconsole.log(tryParse('a'.repeat(1000)).errors[0].reason)`,
    })
    const { stdout } = spawnSync(process.execPath, ['--max-old-space-size=400', 'main.mjs'], { cwd, encoding: 'utf8' })
    expect(stdout).toBe('too many readings at once (limit.glr-stacks is 10000)\n')
  },
)

test('200 operands parse', () => {
  const { parse } = load(grammar("e: e e %merge <first> { $$ = $1 + $2 } | 'a' { $$ = 1 };"), { warnings: 'none' })
  expect(parse('a'.repeat(200))).toBe(200)
})
