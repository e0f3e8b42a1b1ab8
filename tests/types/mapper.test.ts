import { readdirSync } from 'node:fs'
import { expect, test } from 'vitest'
import { FAULTY, FAULTY_MERGE, FAULTY_SCANNER, markedErrors, SOUND, unmarked } from './grammars.js'
import { project, SAME, tsc, tsconfig } from './typescript.js'

const AST = 'export interface Pair { key: string; value: number }'

function withMapper(files, options?) {
  const config = tsconfig(
    { allowArbitraryExtensions: false, allowUnreachableCode: false },
    { contentMappers: [{ package: 'gaur', options }] },
  )
  return project('7.1', { 'tsconfig.json': config, 'ast.ts': AST, 'same.ts': SAME, ...files })
}

const errorsIn = (output) =>
  Array.from(
    output.matchAll(/^(\S.*)\((\d+),(\d+)\): error (\w+)/gm),
    ([, file, line, column, code]) => `${file}:${line}:${column} ${code}`,
  )

test('plain tsc checks actions and importers, with no generated file', () => {
  const folder = withMapper({
    'faulty.y': unmarked(FAULTY),
    'saved-on-windows.y': `\uFEFF${unmarked(FAULTY).replaceAll('\n', '\r\n')}`,
    'throws.y': "%%\ns: 'a' { throw new Error() };",
    'merge.y': unmarked(FAULTY_MERGE),
    'lexer/words.y': '%token <number> NUM\n%%\ns: NUM { $1.size };',
    'lexer/words.l': unmarked(FAULTY_SCANNER),
    'for-c.l': '%{\n#include <stdio.h>\n%}\n%%\n',
    'sound.y': `${SOUND}/* ${'long '.repeat(50_000)} */`,
    'use.ts': `import parser from './sound.y'
import type { Pair } from './ast.js'
import { same } from './same.js'
const pair = parser.parse([])
same<typeof pair, Pair>(true)
pair.size`,
  })
  const before = readdirSync(folder)
  const output = tsc(folder, '--runExternalCode')
  const expected = [
    ...markedErrors('faulty.y', FAULTY),
    ...markedErrors('saved-on-windows.y', FAULTY),
    ...markedErrors('merge.y', FAULTY_MERGE),
    ...markedErrors('lexer/words.l', FAULTY_SCANNER),
    'lexer/words.y:3:13 TS2339',
    'use.ts:6:6 TS2339',
  ]
  const alphabetically = (a, b) => a.localeCompare(b)
  expect(errorsIn(output).sort(alphabetically)).toEqual(expected.sort(alphabetically))
  expect(output).toContain("'$1' is possibly 'undefined'")
  expect(readdirSync(folder)).toEqual(before)
})

test('errors in a grammar are errors of tsc', () => {
  const folder = withMapper({
    'g.y': '/* é */\n%%\ns: t;',
    'h.y': '%token A\n%%\ns: A;',
    'h.l': '%%\n[a  return A\n',
    'use.ts': "import parser, { parse } from './g.y'\nparser.parse(parse(''))",
  })
  const output = tsc(folder, '--runExternalCode')
  expect(errorsIn(output)).toEqual(['g.y:3:4 gaur1', 'h.y:1:1 gaur1'])
  expect(output).toMatch(/h\.l:2:\d+: /)
})

test('options reach the generator, and wrong ones are named', () => {
  const files = { 'g.y': SOUND, 'use.ts': "import parser from './g.y'\nparser.createPushParser().end().key" }
  expect(tsc(withMapper(files, { define: { 'api.push-pull': 'both' } }), '--runExternalCode')).toBe('')
  expect(tsc(withMapper(files, { dialect: 'yacc' }), '--runExternalCode')).toMatch(
    /^tsconfig.json\(1,\d+\): error gaur2: the options are/m,
  )
})
