import { expect, test } from 'vitest'
import { anchorsOf, outputMatches, readCommands, readPage, relativeLinks } from './markdown.js'

test('finds fences, also in lists and inside longer fences', () => {
  const page = 'a\n```yacc file=g.y\n%%\n```\n- b\n  ````md\n  ```\n  ````\n'
  expect(readPage(page).fences).toEqual([
    { language: 'yacc', file: 'g.y', text: '%%\n', line: 2 },
    { language: 'md', file: undefined, text: '```\n', line: 6 },
  ])
})

test('pairs commands with their output', () => {
  expect(readCommands('$ a \\\n  b\n$ c\n1\n2\n')).toEqual([
    { command: 'a \\\n  b', output: '' },
    { command: 'c', output: '1\n2\n' },
  ])
})

test.each([
  ['a\nb\nc\n', 'a\n...\n', true],
  ['a\nc\n', 'a\n...\nc\n', true],
  ['', '', true],
  ['a\n', '', false],
  ['a\nb\n', 'a\n', false],
  ['ab\n', 'a.\n', false],
  ['a\nb\n', '...\na\n', false],
])('output %j against %j: %s', (actual, shown, matches) => {
  expect(outputMatches(actual, shown)).toBe(matches)
})

test('finds links and anchors', () => {
  expect(relativeLinks('[a](b.md#c) `[x](y)` [w](https://example.com) <img src="p.png">')).toEqual(['b.md#c', 'p.png'])
  expect(anchorsOf('## `gaur run`, again\n')).toEqual(['gaur-run-again'])
})
