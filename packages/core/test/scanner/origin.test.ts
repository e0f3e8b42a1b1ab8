import { describe, expect, test } from 'vitest'
import { load } from '../../../../tests/support/load.js'
import { SHAPES } from './helpers.js'

const origin = { offset: 100, line: 10, column: 5 }
const RULES = '%token WORD\n%%\nall: %empty { $$ = [@$] } | all WORD { $1.push(@2, @$) };'
const withScanner = (rule: string, declaration = '') =>
  `${declaration}\n%lex\n%%\n[ \\r\\n] ;\n[a-z]+ return WORD${rule}\n/lex\n${RULES}`

const moved = ({ offset, line, column }) => ({
  offset: offset + 100,
  line: line + 9,
  column: column + (line === 1 ? 4 : 0),
})
const allMoved = (locations) => locations.map(({ start, end }) => ({ start: moved(start), end: moved(end) }))

const LEXER = `%%
function* yylex(text: string) {
  for (const { 0: word, index } of text.matchAll(/\\S+/g)) {
    const at = (offset: number) => {
      const lines = text.slice(0, offset).split('\\n')
      return { offset, line: lines.length, column: lines.at(-1)!.length + 1 }
    }
    const location = word.length > 1 ? { start: at(index), end: at(index + word.length) } : undefined
    yield { type: word === '?' ? YYUNDEF : WORD, text: word, location }
  }
}`

describe.each([
  ...SHAPES.map(({ shape, rule, declaration }) => ({ shape, source: withScanner(rule, declaration) })),
  { shape: 'with yylloc', source: withScanner('\n"?" { void yylloc.start; return YYUNDEF }') },
  { shape: 'with includes', source: withScanner('\n"@" yyinclude("", "f")') },
  { shape: 'yylex', source: `${RULES}\n${LEXER}` },
])('origin: $shape', ({ source }) => {
  const { parse, tryParse } = load(source)

  test('moves every position, and the columns of the first line only', () => {
    for (const text of ['', 'a bc\n de f\r\n\ng']) expect(parse(text, { origin })).toEqual(allMoved(parse(text)))
  })

  test.each(['offset', 'line', 'column'])('may differ from the start of a text in its %s alone', (member) => {
    const start = { offset: 0, line: 1, column: 1 }
    const movedByOne = (position) =>
      member === 'column' && position.line > 1 ? position : { ...position, [member]: position[member] + 1 }
    for (const text of ['a bc\n de f', '\uFEFFa bc']) {
      expect(parse(text, { origin: movedByOne(start) })).toEqual(
        parse(text).map(({ start, end }) => ({ start: movedByOne(start), end: movedByOne(end) })),
      )
    }
  })

  test("moves an error's place, and keeps its text and frame", () => {
    const errorIn = (input: string) => {
      const [{ message, text, frame }] = tryParse(input, { origin }).errors
      return [message.split(': ')[0], text, frame]
    }
    expect(errorIn('ab ?')).toEqual(['10:8', '?', 'ab ?\n   ^'])
    expect(errorIn('ab\nc ?')).toEqual(['11:3', '?', 'c ?\n  ^'])
  })
})

test('a stream keeps its origin after it has dropped its first lines', () => {
  const parser = load(withScanner('', '%define api.push-pull both')).default
  const lines = ['\uFEFFa b\n', ...Array.from({ length: 1000 }, () => ' cd\n')]
  const pushed = parser.createPushParser({ origin })
  for (const line of lines) pushed.write(line)
  expect(pushed.end().slice(1)).toEqual(allMoved(parser.parse(lines.join(''))).slice(1))
})

test('a bad origin is refused', () => {
  const { parse } = load(withScanner(''))
  const changes = [{ offset: -1 }, { line: 0 }, { column: 1.5 }, { line: '2' }, { offset: undefined }, { column: NaN }]
  for (const bad of [null, 3, ...changes.map((change) => ({ ...origin, ...change }))]) {
    expect(() => parse('a', { origin: bad })).toThrow(/^origin needs an integer offset/)
  }
})
