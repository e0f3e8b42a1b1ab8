import { describe, expect, test } from 'vitest'
import { load } from '../support/load.js'
import { randomGrammar, type RandomGrammar } from '../support/random-grammar.js'
import { createRandom } from '../support/random.js'
import { lacks } from '../support/tools.js'
import { randomInputs, runBison, seeds } from './c-parsers.js'
import { C_DECLARATIONS, C_EPILOGUE, printMerging, TS_EPILOGUE } from './merging.js'

function gaurReadings(module: any, text: string): string[] {
  const result = module.tryParse(text.split('').map((type) => ({ type, value: [type] })))
  if (!result.ok) expect(result.errors[0].reason).toMatch(/^syntax error/)
  return result.ok ? result.value.toSorted() : []
}

/** Every derivation, by trying every way to cut the text. */
function allReadings({ rules, tokens }: RandomGrammar, text: string): string[] {
  const known = new Map<string, string[]>()
  const ofSymbol = (symbol: string, from: number, to: number) => {
    if (tokens.includes(symbol)) return to === from + 1 && text[from] === symbol[1] ? [symbol[1]] : []
    return known.get(`${symbol} ${from} ${to}`) ?? []
  }
  const ofSequence = ([first, ...rest]: string[], from: number, to: number): string[] => {
    if (!first) return from === to ? [')'] : []
    return Array.from({ length: to - from + 1 }, (_, length) => from + length).flatMap((cut) =>
      ofSymbol(first, from, cut).flatMap((head) => ofSequence(rest, cut, to).map((tail) => ` ${head}${tail}`)),
    )
  }
  const symbols = [...new Set(rules.map(({ lhs }) => lhs))]
  for (let length = 0; length <= text.length; length++) {
    for (let from = 0; from + length <= text.length; from++) {
      // A symbol may be another of the same extent; with no cycles, a round for each symbol settles them all.
      for (const symbol of symbols.flatMap(() => symbols)) {
        const readings = rules.flatMap(({ lhs, rhs }, index) =>
          lhs === symbol ? ofSequence(rhs, from, from + length).map((tail) => `(${index}${tail}`) : [],
        )
        known.set(`${symbol} ${from} ${from + length}`, readings)
      }
    }
  }
  return ofSymbol('n0', 0, text.length).toSorted()
}

const shortInputs = (seed: number, grammar: RandomGrammar) =>
  [...new Set(randomInputs(createRandom(seed), grammar, 40))].filter((text) => text.length <= 5).slice(0, 12)

describe('GLR finds each derivation exactly once', () => {
  test.each(seeds(200))('seed %i', (seed) => {
    const grammar = randomGrammar(createRandom(seed), { precedence: false, tokens: 3, nonterminals: 3 })
    const lrType = ['lalr', 'ielr', 'canonical-lr'][seed % 3]
    const module = load(printMerging(grammar, `%define lr.type ${lrType}`, TS_EPILOGUE))
    for (const text of ['', ...shortInputs(seed, grammar)]) {
      expect(gaurReadings(module, text), text).toEqual(allReadings(grammar, text))
    }
  })
})

describe.skipIf(lacks('bison', 'gcc'))("GLR finds Bison's readings, where precedence has dropped some", () => {
  test.each(seeds(30))('seed %i', (seed) => {
    // Bison's GLR parsers do not always end on grammars with empty rules.
    const grammar = randomGrammar(createRandom(seed), { emptyRules: false, tokens: 3, nonterminals: 3 })
    const inputs = shortInputs(seed, grammar)
    const bison = runBison(printMerging(grammar, C_DECLARATIONS, C_EPILOGUE), inputs)
    const module = load(printMerging(grammar, '', TS_EPILOGUE))
    expect(inputs.map((text) => gaurReadings(module, text))).toEqual(
      bison.map((lines) => [...new Set(lines)].toSorted()),
    )
  })
})
