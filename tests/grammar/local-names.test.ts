import { expect, test } from 'vitest'
import { read } from './read.js'

const messagesOf = (action: string) => read(`%parse-param {$env: T} %% s: 'a' { ${action} }`).messages

test.each([
  'let a = f(1), $x = 2; g($x)',
  'const { a: [$x] } = f(); g($x)',
  'for (let a = 0, $x = 1; ; ) g($x)',
  'f(($x: number): number => $x)',
  'f(([{ a: $x }]) => $x)',
  'f({ m($x) { return $x } })',
  'class A { constructor(a, $x) { g($x) } }',
  'function* f<T>($x: T) { yield $x }',
  'function f($x): void { g($x) }',
  'try { f() } catch ($x) { g($x) }',
  '$$ = $env',
])('the name in %s is an ordinary identifier', (action) => {
  expect(messagesOf(action)).toEqual([])
})

test.each([
  'let a = f(1, $x)',
  'let a = 1; f(), $x',
  'if ($x) { f() }',
  'f(a ? ($x) : b)',
  'f(a ? g($x) : b)',
  'try { f() } catch { g($x) }',
  'f([a as const, $x])',
])('the name in %s is a mistake', (action) => {
  expect(messagesOf(action)).toEqual([expect.stringContaining('$x names no symbol')])
})
