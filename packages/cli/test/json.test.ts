import { expect, test } from 'vitest'
import { createRandom, type Random } from '../../../tests/support/random.js'
import { jsonPieces } from '../src/run/json.js'

const print = (value: unknown) => [...jsonPieces(value)].join('')

function randomValue(random: Random, depth: number): unknown {
  if (depth === 0 || random.chance(0.3)) return random.pick([1.5, -0, 'a"\n', '', true, null, undefined, new Date(0)])
  const items = Array.from({ length: random.below(4) }, () => randomValue(random, depth - 1))
  return random.chance(0.5) ? items : Object.fromEntries(items.map((item, index) => [`k"${index}`, item]))
}

test('writes what JSON.stringify writes', () => {
  const random = createRandom(1)
  for (let count = 0; count < 300; count++) {
    const value = [randomValue(random, 4)]
    expect(print(value)).toBe(`${JSON.stringify(value, null, 2)}\n`)
  }
})

test.each([
  [10n ** 20n, '100000000000000000000'],
  [new Map([['__proto__', 1]]), '{"__proto__":1}'],
  [new Map([[1, 2]]), '[[1,2]]'],
  [new Set([1, 2]), '[1,2]'],
  [[NaN, -Infinity, Symbol('s'), () => 1], '["NaN","-Infinity","Symbol(s)","[Function]"]'],
])('writes %o, which JSON has no form for', (value, text) => {
  expect(print(value).replace(/\s/g, '')).toBe(text)
})

test('marks a cycle, but repeats what is only shared', () => {
  const shared = { n: 1 }
  const root: any = { a: shared, b: shared }
  root.self = [root]
  expect(JSON.parse(print(root))).toEqual({ a: shared, b: shared, self: ['[Circular]'] })
})

test('writes a very deep value in linear space', () => {
  let value: unknown = 1
  for (let depth = 0; depth < 200_000; depth++) value = [value]
  const text = print(value)
  expect(text.replace(/\s/g, '')).toBe(`${'['.repeat(200_000)}1${']'.repeat(200_000)}`)
  expect(text.length).toBeLessThan(420_000)
})
