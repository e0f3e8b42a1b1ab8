// Each grammar in cases/ has a .json file beside it: inputs, each with its value or the place of its first error.
import { readdirSync, readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { generateFrom, load } from '../support/load.js'

const folder = new URL('cases/', import.meta.url)
const read = (name: string) => readFileSync(new URL(name, folder), 'utf8')
const names = readdirSync(folder).flatMap((name) => /^(.*)\.y$/.exec(name)?.[1] ?? [])

function outcomeOf(parse: () => unknown) {
  try {
    return { value: parse() }
  } catch (error) {
    if (error.name !== 'ParseError') throw error
    const { line, column } = error.location.start
    return { error: `${line}:${column}` }
  }
}

/** All of them for a short text. For a long one: in two at each place, and into single characters. */
function cuttingsOf(text: string): string[][] {
  const units = text.split('')
  if (units.length > 10) return [units, ...units.map((_, at) => [text.slice(0, at), text.slice(at)])]
  return units.reduce<string[][]>(
    (cuttings, unit) => cuttings.flatMap((pieces) => [[...pieces, unit], pieces.with(-1, pieces.at(-1) + unit)]),
    [['']],
  )
}

const PARSERS = ['%define lr.type ielr\n%define parse.lac full', '%define lr.type canonical-lr\n%debug', '%glr-parser']

describe.each(names)('%s', (name) => {
  const source = read(`${name}.y`)
  const cases = JSON.parse(read(`${name}.json`))
  const expectResults = ({ parse }) => {
    for (const { input, ...expected } of cases)
      expect(
        outcomeOf(() => parse(input)),
        input,
      ).toEqual(expected)
  }

  test('whole', () => {
    expect(generateFrom(source).diagnostics).toEqual([])
    expectResults(load(source))
  })

  test('pushed in every cutting', () => {
    const { createPushParser } = load(`%define api.push-pull both\n${source}`)
    for (const { input, ...expected } of cases) {
      for (const pieces of cuttingsOf(input)) {
        const outcome = outcomeOf(() => {
          const parser = createPushParser()
          for (const piece of pieces) parser.write(piece)
          return parser.end()
        })
        expect(outcome, JSON.stringify(pieces)).toEqual(expected)
      }
    }
  })

  test.each(PARSERS)('with %j', (declarations) => expectResults(load(`${declarations}\n${source}`)))
})
