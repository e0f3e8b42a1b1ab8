// `%merge` gets its readings in Bison's order. A value lists its readings, so their order shows that of every merge.
import { describe, expect, test } from 'vitest'
import { load } from '../support/load.js'
import { randomGrammar, randomSentence } from '../support/random-grammar.js'
import { createRandom } from '../support/random.js'
import { lacks } from '../support/tools.js'
import { runBison, seeds } from './c-parsers.js'
import { C_DECLARATIONS, C_EPILOGUE, printMerging, TS_EPILOGUE } from './merging.js'

const tokensOf = (text: string) => Array.from(text, (type) => ({ type, value: [type] }))

test('a reading that is finished later comes first', () => {
  const { parse } = load(`%glr-parser %{ const m = (a, b) => [a, b] %} %%
    s: a x ';' %merge <m> { $$ = 'A' } | d %merge <m> { $$ = 'D' };
    d: b x ';'; a: 'i'; b: 'i'; x: 'n';`)
  expect(parse(tokensOf('in;'))).toEqual(['D', 'A'])
})

/** The first grammar from this seed on that has several short sentences with more than one reading. */
function ambiguousGrammar(seed: number) {
  for (const random = createRandom(seed); ;) {
    // Bison's GLR parsers do not always end on grammars with empty rules.
    const grammar = randomGrammar(random, { tokens: 3, nonterminals: 4, emptyRules: false })
    const { tryParse } = load(printMerging(grammar, '', TS_EPILOGUE), { warnings: 'none' })
    const sentences = new Set(Array.from({ length: 60 }, () => randomSentence(random, grammar, random.below(8))))
    const readings = [...sentences]
      .filter((text) => text.length <= 8)
      .map((text): [string, string[]] => [text, tryParse(tokensOf(text)).value ?? []])
      .filter(([, { length }]) => length > 1 && length <= 8)
    if (readings.length >= 2) return { grammar, readings }
  }
}

/** The rule at the top of a reading, and the text of each of its symbols: `(3 (1 a b) c)` gives `3 ab c`. */
function topOf(reading: string): string {
  let depth = 0
  return reading.replace(/\(\d+|\)| /g, (part) => {
    if (part !== ' ') depth += part === ')' ? -1 : 1
    return depth === 1 && part !== ')' ? part : ''
  })
}

/**
 * With more than two readings, Bison may make a symbol twice and merge each copy apart, where Gaur makes it once.
 * The order in which the start symbol's own readings first appear is the same even then.
 */
function orderOf(readings: string[]): string[] {
  const distinct = [...new Set(readings)]
  return distinct.length === 2 ? distinct : [...new Set(distinct.map(topOf))]
}

describe.skipIf(lacks('bison', 'gcc'))("readings are merged in Bison's order", () => {
  test.each(seeds(25))('seed %i', (seed) => {
    const { grammar, readings } = ambiguousGrammar(seed)
    const source = printMerging(grammar, C_DECLARATIONS, C_EPILOGUE)
    const bison = runBison(
      source,
      readings.map(([text]) => text),
    )
    for (const [index, [text, found]] of readings.entries()) {
      expect(orderOf(found), `${text} in\n${source}`).toEqual(orderOf(bison[index]))
    }
  })
})
