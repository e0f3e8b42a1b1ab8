// `REJECT`, an action for `<<LITERALS>>`, `yyinclude`, `yylineno`, `yyfilename` and `origin`, in any mixture.
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { generateFrom } from '../support/load.js'
import { createRandom, type Random } from '../support/random.js'
import { SCANNERS, START, tokensOf } from './places-model.js'
import { check, evaluate, seeds, timeout } from './support.js'

const TEXTS_PER_SCANNER = 100
const PIECES = [...'a a a b b ab AB Ab aB 😀 =1 =7 ~p ~-'.split(' '), '\n', '\n', '\r\n', '\r']
const ORIGINS = [START, { offset: 0, line: 3, column: 1 }, { ...START, column: 4 }, { offset: 50, line: 2, column: 9 }]

/** No text has a `#`. So a parser that repairs reads ahead from the third token, and takes the scanner back. */
const ROUTES = {
  whole: ['', 'item*'],
  pushed: ['%define api.push-pull both', 'item*'],
  repaired: ['%define parse.repair', "item? | item item ('#' item+)?"],
}

function printParser(rules: { source: string }[], route: string): string {
  const [declaration, all] = ROUTES[route]
  const note = (type: string) => `{ seen.push(['${type}', $1, @1.start, @1.end]) }`
  return `${declaration}
%param {files: any} {seen: unknown[]}
%lex
%%
${rules.map(({ source }) => source).join('\n')}
/lex
%token T U
%%
all: ${all};
item: T ${note('T')} | U ${note('U')} | "ab" ${note('ab')} | "AB" ${note('AB')};`
}

function randomText(random: Random, length: number, includes: string[]): string {
  const pieces = Array.from({ length: random.below(length) }, () => random.pick([...PIECES, ...includes]))
  return (random.chance(0.1) ? '\uFEFF' : '') + pieces.join('')
}

test.each(Object.keys(ROUTES))('tokens and their places are those of the model: %s', { timeout }, (route) => {
  const property = fc.property(SCANNERS, seeds, (rules, seed) => {
    const random = createRandom(seed)
    const source = printParser(rules, route)
    const { code, diagnostics } = generateFrom(source, { warnings: 'none' })
    expect(diagnostics, source).toEqual([])
    const parser = evaluate(code!)
    for (let count = 0; count < TEXTS_PER_SCANNER; count++) {
      const files = { x: randomText(random, 6, ['@y']), y: randomText(random, 4, []) }
      const text = randomText(random, 14, ['@x', '@x', '@y'])
      const origin = random.pick(ORIGINS)
      const seen = []
      if (route === 'pushed') {
        const pushed = parser.createPushParser(files, seen, { origin })
        const size = 1 + random.below(5)
        for (let at = 0; at < text.length; at += size) pushed.write(text.slice(at, at + size))
        pushed.end()
      } else parser.tryParse(text, files, seen, { origin })
      const context = `${JSON.stringify({ text, files, origin })} in\n${source}`
      expect(seen, context).toEqual(tokensOf(rules, text, files, origin))
    }
  })
  check(6, property, TEXTS_PER_SCANNER)
})
