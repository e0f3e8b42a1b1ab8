import { expect, test } from 'vitest'
import { load } from '../support/load.js'
import { gaur } from './contenders.js'
import { bigGrammar, read } from './grammars.js'
import { parse as parseExpr } from './peers/hand-expr.js'
import { shippedSize } from './size.js'
import { big, expr, json } from './workloads.js'

test("the benchmark's grammars give the values of their peers", () => {
  const files = { 'peers/unq.mjs': read('peers/unq.mjs') }
  expect(load(read('json.y'), { files }).parse(json(20_000))).toEqual(JSON.parse(json(20_000)))
  expect(load(read('expr.y')).parse(expr(20_000))).toEqual(parseExpr(expr(20_000)))
})

test('the JSON parser ships in 3,675 bytes', () => {
  expect(shippedSize(gaur('json'), 'default')).toBeLessThanOrEqual(3675)
})

test('the large language has a statement for each line', () => {
  const text = big(20_000)
  const statements = load(bigGrammar()).parse(text)
  expect(statements).toHaveLength(text.split('\n').length - 1)
  expect(statements[0]).toMatchObject({ type: expect.stringMatching(/^S\d+$/), clauses: expect.any(Array) })
})
