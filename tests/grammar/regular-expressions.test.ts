import { generate } from '@gaur/core'
import { expect, test } from 'vitest'

function problems(source: string, filename = 'g.y', scanner?: string) {
  const { diagnostics } = generate(source, { filename, readFile: (path) => (path === 'g.l' ? scanner : undefined) })
  return diagnostics.map(({ file, location: { start }, message }) => `${file}:${start.line}:${start.column} ${message}`)
}

const PLACES = {
  'an action': (literal) => problems(`%% s: 'a' {\n${literal} }`),
  'an action in a group': (literal) => problems(`%% s: ('a' {\n${literal} })*`),
  'the prologue': (literal) => problems(`%{\n${literal} %} %% s: 'a'`),
  'the epilogue': (literal) => problems(`%% s: 'a' %%\n${literal}`),
  "a scanner's action": (literal) => problems(`%% s: 'a'`, 'g.y', `%% \na { return 'a';\n${literal} }`),
  "a scanner's prologue": (literal) => problems(`%% s: 'a'`, 'g.y', `%{\n${literal} %}\n%%\n<<LITERALS>>`),
  "Jison's action": (literal) => problems(`%% s: 'a' {\n${literal} };`, 'g.jison'),
  "Jison's double braces": (literal) => problems(`%% s: 'a' {{\n${literal} }};`, 'g.jison'),
}

test.each(Object.entries(PLACES))('an invalid regular expression is found in %s', (place, problemsWith) => {
  const grammar = place.includes('Jison') ? 'g.jison' : 'g.y'
  const file = place.includes('scanner') ? 'g.l' : grammar
  const line = place === "a scanner's action" ? 3 : 2
  expect(problemsWith('/+/')).toEqual([`${file}:${line}:1 invalid regular expression: nothing to repeat`])
  expect(problemsWith('/a+/')).toEqual([])
})

test.each(['/(/', '/[b-a]/', '/a/gg', '/a/x', '/\\p{Nothing}/u', '/(?<a>.)(?<a>.)/'])('%s is refused', (literal) => {
  expect(PLACES['an action'](literal)).toEqual([expect.stringContaining('g.y:2:1 invalid regular expression: ')])
})

test.each(['/(?i:a)b/', '/(?<a>x)|(?<a>y)/', '/[\\p{L}--[a-z]]/v', '/]{/', '/\\8/', 'a / +b / c'])(
  '%s passes on every engine',
  (literal) => expect(PLACES['an action'](literal)).toEqual([]),
)

test.each([
  ['(', ')'],
  ['[', ']'],
])('limit.nesting bounds the depth of %s%s', (open, close) => {
  const nested = (depth) =>
    problems(`%define limit.nesting 800\n%% s: 'a' { /${open.repeat(depth)}a${close.repeat(depth)}/v }`)
  expect(nested(800)).toEqual([])
  expect(nested(100_000)).toEqual([expect.stringContaining('nested more than 800 deep')])
})
