import { expect, test } from 'vitest'
import { readStyleSheet } from '../src/terminal/style-sheet.js'

test.each([
  ['color: red', '31'],
  ['COLOR: Purple', '38;2;128;0;128'],
  ['color: #0f8; background-color: #010203', '38;2;0;255;136;48;2;1;2;3'],
  ['color: rgb(1, 2, 3)', '38;2;1;2;3'],
  ['font-weight: 600; font-style: italic; text-decoration: underline;', '1;3;4'],
  ['color: blue; color: mauve; color: #xyz; color: constructor; margin: 0', '34'],
])('%s', (declarations, code) => {
  expect(readStyleSheet(`.error { ${declarations} }`).get('error')).toBe(code)
})

test('lets later rules win, and skips comments and other selectors', () => {
  const css = '/* .c { color: red } */ .a, .b, p { color: red; font-weight: bold } .b { font-weight: normal }'
  expect(Object.fromEntries(readStyleSheet(css))).toEqual({ a: '31;1', b: '31' })
})
