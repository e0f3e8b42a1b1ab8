import { spawnSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { expect, test } from 'vitest'
import { generateFrom } from '../support/load.js'
import { scratchFolder } from '../support/tools.js'
import { WORDS } from './reference.js'

const tsc = fileURLToPath(new URL('../../node_modules/typescript/bin/tsc', import.meta.url))

const usage = (path: string) => `import parser, { Parser, parse, version } from '${path}'
parser.yy = { depth: version.length }
parser.parseError = (message, hash) => [message.length, hash.line, hash.at?.column, hash.expected?.length]
export const values: unknown[] = [parse('1', {}), new Parser().parse('1'), parser.parser.symbols_.N, parser.lexer.lex()]
`

test('the declarations and the TypeScript module can both be imported under --strict', () => {
  const grammar = `%{ export const version = '1' %}\n%parse-param env\n${WORDS}%%\ns: N EOF { return env[$1] };`
  const { code, declarations } = generateFrom(grammar, { filename: 'g.jison' })
  const compilerOptions = { strict: true, noEmit: true, module: 'preserve', allowArbitraryExtensions: true, types: [] }
  const cwd = scratchFolder({
    'g.d.jison.ts': declarations!,
    'g.tab.ts': code!,
    'declared.ts': `${usage('./g.jison')}parse('1', {}, 'one too many')`,
    'generated.ts': usage('./g.tab.js'),
    'tsconfig.json': JSON.stringify({ compilerOptions }),
  })
  const { stdout } = spawnSync(process.execPath, [tsc], { cwd, encoding: 'utf8' })
  expect(stdout.trim().split('\n')).toEqual([expect.stringMatching(/^declared\.ts\(5,\d+\): .*Expected 1-2 arguments/)])
})
