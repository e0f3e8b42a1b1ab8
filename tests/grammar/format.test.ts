import { formatDiagnostic, formatFrame } from '@gaur/core'
import { expect, test } from 'vitest'
import { read } from './read.js'

const first = (source: string, options = {}) => read(source, options).diagnostics[0]

test('a diagnostic shows its line, notes and fix', () => {
  expect(formatDiagnostic(first("%start s\n%start s\n%%\ns: 'a'"), { fixit: true })).toBe(
    `g.y:2.8: warning: s is a start symbol already [-Wother]
    2 | %start s
      |        ^
g.y:1.8: note: it was first named here
    1 | %start s
      |        ^
fix-it:"g.y":{2:1-2:9}:""`,
  )
})

test('styles and links wrap the parts that Bison colours', () => {
  const paint = (styleClass: string, text: string) => `<${styleClass} ${text}>`
  const link = (category: string, text: string) => `(${category} ${text})`
  expect(formatDiagnostic(first("%no_lines\n%%\ns: 'a'", { warnings: 'error' }), { paint, link })).toBe(
    `g.y:1.1-9: <error error:> this form is deprecated; write %no-lines [(deprecated <error -Werror=deprecated>)]
    1 | <error %no_lines>
      | <error ^~~~~~~~~>
      | <fixit-insert %no-lines>`,
  )
})

test('a problem of the whole file has no position', () => {
  expect(formatDiagnostic(first("%%\ns: 'a'; t: 'b'"))).toBe('g.y: warning: 1 nonterminal useless in grammar [-Wother]')
})

test('carets line up under tabs and wide characters, and control characters never reach the terminal', () => {
  expect(formatFrame(first('%%\ns:\t"日本" /*\x1b*/ 名前'))).toBe(
    '    2 | s:      "日本" /*\uFFFD*/ 名前\n      |                      ^~~~',
  )
})

test('a long line is cut to a window around the error', () => {
  const { diagnostics } = read(`%%\ns: ${Array.from({ length: 20_000 }, (_, index) => `x${index}`).join(' ')}`)
  const frames = diagnostics.map(formatFrame)
  expect(frames).toHaveLength(20_000)
  expect(frames.every((frame) => frame.length < 300)).toBe(true)
  const [line, carets] = frames[10_000].split('\n')
  expect(line.slice(carets.indexOf('^'), carets.length)).toBe('x10000')
  expect(line).toMatch(/\| \.\.\..*\.\.\.$/)
})
