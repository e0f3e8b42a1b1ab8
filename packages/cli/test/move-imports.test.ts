import { decodedMappings, encodedMappings, presortedDecodedMap, TraceMap } from '@jridgewell/trace-mapping'
import { expect, test } from 'vitest'
import { moveImports } from '../src/generate/move-imports.js'

test.each([
  ["import a from './a.js'", '/p/out', "import a from '../src/a.js'"],
  ["import type { A } from '../a.js'", '/p', "import type { A } from './a.js'"],
  ['export * from "."', '/p/src/deep', 'export * from "../"'],
  ['await import(`./${name}.js`)', '/p', 'await import(`./src/${name}.js`)'],
  ["export type A<T> = import('./a').B<T>", '/p', "export type A<T> = import('./src/a').B<T>"],
  ["interface A { b: typeof import('./a') }", '/p', "interface A { b: typeof import('./src/a') }"],
  ["export declare function f(): import('./a').B", '/p', "export declare function f(): import('./src/a').B"],
  ['type A = "import(\'./a\')"', '/p', 'type A = "import(\'./a\')"'],
  ["import 'a'; import '.b'; import.meta.url", '/p', "import 'a'; import '.b'; import.meta.url"],
  ["const text = `import a from './a.js'`", '/p', "const text = `import a from './a.js'`"],
])('%s, moved from /p/src to %s', async (code, to, moved) => {
  expect((await moveImports({ code }, '/p/src', to)).code).toBe(moved)
})

test("keeps a folder's name inside the string", async () => {
  expect((await moveImports({ code: "import './a.js'" }, "/p/it's", '/p')).code).toBe("import './it\\'s/a.js'")
})

test('keeps the source map exact', async () => {
  const fields = { version: 3 as const, sources: ['g.y'], sourcesContent: [''], names: [] }
  const segments = [0, 17].map((column): [number, number, number, number] => [column, 0, 0, column])
  const mappings = encodedMappings(presortedDecodedMap({ ...fields, mappings: [[], segments] }))
  const { code, map } = await moveImports(
    { code: "\nimport './a.js'; f()", map: { ...fields, mappings } },
    '/p/src',
    '/p',
  )
  expect(decodedMappings(new TraceMap(map!))[1].map(([column]) => column)).toEqual([0, code.indexOf('f()') - 1])
})
