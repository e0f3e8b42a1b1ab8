import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import * as handlebars from '@handlebars/parser'
import { expect, test } from 'vitest'
import { createRandom, type Random } from '../support/random.js'
import { gaurParser, jisonParser, outcome, problems } from './reference.js'

const read = (path: string) => readFileSync(new URL(`../node_modules/${path}`, import.meta.url), 'utf8')

/** Builds a package's grammar and lexer as they are shipped, and requires that nothing is said about them. */
function build(grammarPath: string, lexerPath: string) {
  const options = { filename: 'g.y', dialect: 'jison' as const, files: { 'g.l': read(lexerPath) } }
  expect(problems(read(grammarPath), options)).toEqual([])
  return gaurParser(read(grammarPath), options)
}

/** Half are left whole. The rest lose, gain or repeat a piece. */
function damage(random: Random, text: string, pieces: readonly string[]): string {
  if (random.chance(0.5)) return text
  const start = random.below(text.length + 1)
  const end = start + random.pick([0, 0, 1, 1, 2, 6, text.length])
  return (
    text.slice(0, start) + random.pick(['', random.pick(pieces), text.slice(start, end).repeat(2)]) + text.slice(end)
  )
}

const several = (random: Random, most: number, make: () => string) =>
  Array.from({ length: random.below(most + 1) }, make)

function template(random: Random, depth: number): string {
  const atoms = `a b.c ../d this @index @a/b [x y] [a\\]b] a.[1] . a.#b "s\\"t" 'u' -1.5 true null undefined é`.match(
    /\[x y\]|\S+/g,
  )!
  const value = (left: number): string =>
    left > 0 && random.chance(0.2) ? `(${call(left - 1)})${random.pick(['', '', '.p'])}` : random.pick(atoms)
  const call = (left: number): string =>
    [value(left), ...several(random, 2, () => value(left)), ...several(random, 1, () => `k=${value(left)}`)].join(
      random.pick([' ', ' ', '\n  ']),
    )
  const tag = (inside: string) => `{{${random.pick(['', '', '~'])}${inside}${random.pick(['', '', '~'])}}}`
  const body = () => (depth > 0 ? template(random, depth - 1) : 'x')
  const statements = [
    () => random.pick(['text ', '\n', '\r\n  ', '<b>', '\\{{escaped}} ', '\\\\', '{{! c }}', '{{!-- }}\n --}}']),
    () => tag(random.pick(['', '', '&', '> ', '* ']) + call(2)),
    () => `{{{${call(1)}}}}`,
    () =>
      tag(`#if ${call(1)}${random.pick(['', ' as |x y|'])}`) +
      body() +
      random.pick(['', tag('else'), tag('^'), tag('else if z')]) +
      body() +
      tag('/if'),
    () => tag(random.pick(['^p', '#> p', '#* p'])) + body() + tag('/p'),
    () => `{{{{raw ${value(0)}}}}} {{x}} ${random.pick(['', '{{{{in}}}} {{{{/in}}}}'])}{{{{/raw}}}}`,
  ]
  return several(random, 3, () => random.pick(statements)()).join('')
}

test("Handlebars' grammar gives the values and errors of its own parser", () => {
  const ours = build('@handlebars/parser/src/handlebars.yy', '@handlebars/parser/src/handlebars.l')
  const random = createRandom(1)
  const pieces = ['{{', '}}', '{{{', '(', ')', '[', ']', '"', '=', '|', '\n', '\0', '{{else}}', '{{/x}}', '{{!--', '\\']
  const counts = { values: 0, parse: 0, lexical: 0 }
  for (let round = 0; round < 3000; round++) {
    const input = damage(random, template(random, 2), pieces)
    const options: any = { syntax: { square: random.pick(['string', 'string', 'node']) } }
    const expected = outcome(() => handlebars.parseWithoutProcessing(input, options))
    // That call has just put the package's helpers there.
    ours.yy = (handlebars as any).parser.yy
    expect(
      outcome(() => ours.parse(input)),
      input,
    ).toEqual(expected)
    if (expected.value) counts.values++
    else if (expected.message.startsWith('Parse')) counts.parse++
    else if (expected.message.startsWith('Lexical')) counts.lexical++
  }
  expect(counts.values).toBeGreaterThan(1200)
  expect(counts.parse).toBeGreaterThan(300)
  expect(counts.lexical).toBeGreaterThan(10)
})

function json(random: Random, depth: number): string {
  const gap = () => random.pick(['', '', ' ', '\n', '\r\n\t'])
  const string = () => random.pick(['""', '"key"', '"é\\n\\"\\\\"', '"\\u0041\\/"', `"${'long '.repeat(6)}"`])
  if (depth === 0 || random.chance(0.3)) return random.pick([string(), '0', '-12.5e+3', 'true', 'false', 'null'])
  const item = () => gap() + json(random, depth - 1) + gap()
  return random.chance(0.5)
    ? `[${several(random, 4, item).join()}]`
    : `{${several(random, 4, () => `${string()}:${item()}`).join()}}`
}

test("jsonlint's grammar gives the values and errors of its own parser, and of Jison 0.4.18's", () => {
  const ours = build('jsonlint/src/jsonlint.y', 'jsonlint/src/jsonlint.l')
  const shipped = createRequire(import.meta.url)('jsonlint')
  const rebuilt = jisonParser(`%lex\n${read('jsonlint/src/jsonlint.l')}\n/lex\n${read('jsonlint/src/jsonlint.y')}`)
  const random = createRandom(2)
  let errors = 0
  for (let round = 0; round < 3000; round++) {
    const input = damage(random, json(random, 3), ['"', ',', ':', '{', '}', '[', ']', '01', 'x', '\\', '\n', 'null'])
    const result = outcome(() => ours.parse(input))
    expect(result, input).toEqual(outcome(() => rebuilt.parse(input)))
    // The shipped parser is from an older Jison, which has no name for a token that no rule uses, and for which a
    // carriage return alone does not end a line.
    if (/\r(?!\n)/.test(input)) continue
    const { value, message } = outcome(() => shipped.parse(input))
    expect([result.value, result.message], input).toEqual([value, message?.replace(/'undefined'$/, "'INVALID'")])
    if (message) errors++
  }
  expect(errors).toBeGreaterThan(600)
  expect(errors).toBeLessThan(1500)
})
