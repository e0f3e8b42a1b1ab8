import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping'
import { expect, test } from 'vitest'
import { generateFrom } from '../../../tests/support/load.js'
import { toJavaScript } from '../src/shared.js'

function positionOf(word: string, text: string) {
  const lines = text.slice(0, text.indexOf(word)).split(/\r\n?|\n/)
  return { line: lines.length, column: lines.at(-1)!.length }
}

test('maps each name in the code to its column, whatever the file is called', () => {
  const grammar = `%%\r\ns: 'a' {\tconst é: Array<string> = ['😀', $1 as string]; first(é)!.second<1>($$,\r\n  \`\${third}\`) };`
  const filename = 'C:\\a #1\\..\\50%.y'
  const { code, map } = toJavaScript(generateFrom(grammar, { filename }))
  expect(map!.sources).toEqual([filename])
  for (const word of ['first(é', 'second', 'third']) {
    const found = originalPositionFor(new TraceMap(map!), positionOf(word, code!))
    expect(found).toMatchObject(positionOf(word, grammar))
  }
})

test.each([
  ["%%\ns: 'a' { $$ = 'é😀' + $1 + ; };", '; }', false],
  ["%{ let twice %}\n%%\ns: 'a';\n%%\nlet twice = 1", 'twice = 1', false],
  ["%{\nlet twice\nlet  twice = 1\n%}\n%%\ns: 'a';", 'twice = 1', false],
  ["%{\nconst a = '\u2028\u2028'\nconst b = * 1\n%}\n%%\ns: 'a';", '* 1', false],
  ["%%\ns: 'a';\n%%\nfunction f(a: ) {}", ') {}', false],
  ["%%\ns: 'a' { $$ = $1->next; };", undefined, true],
  ["%%\ns: 'a' { int n = 0; };", undefined, true],
  ["%{\n#include <stdio.h>\n%}\n%%\ns: 'a';", undefined, true],
])('locates the syntax error in %j', (grammar, at, isC) => {
  const { code, diagnostics } = toJavaScript(generateFrom(grammar))
  const [error] = diagnostics.filter(({ severity }) => severity === 'error')
  const { line, column } = error.location.start
  expect(code).toBeUndefined()
  expect({ line, column: column - 1 }).toMatchObject(at ? positionOf(at, grammar) : { line: 2 })
  expect(JSON.stringify(error).includes('api.actions')).toBe(isC)
})

test('blames an unclosed bracket on its action', () => {
  const { diagnostics } = toJavaScript(generateFrom("%%\ns: 'a' { $$ = 1 }\n | 'b' { $$ = f(1 }\n | 'c' { $$ = 2 };"))
  expect(diagnostics[0]).toMatchObject({ severity: 'error', file: 'g.y', location: { start: { line: 3 } } })
})
