import { execFileSync } from 'node:child_process'
import { describe, expect, test } from 'vitest'
import type { Grammar } from '../../packages/core/src/grammar/grammar.js'
import { type Diagram, diagramOf } from '../../packages/core/src/report/railroad/diagram.js'
import { railroadSvg } from '../../packages/core/src/report/railroad/index.js'
import { printGrammar, randomGrammar } from '../support/random-grammar.js'
import { createRandom } from '../support/random.js'
import { lacks } from '../support/tools.js'
import { analyzed } from '../support/analyze.js'

const grammarOf = (source: string) => analyzed(source, { warnings: 'none' }).grammar
const start = (grammar: Grammar) => grammar.starts[0].symbol

/** `{a , b}` is a loop over `a` that comes back through `b`. */
function spell(diagram: Diagram): string {
  if (diagram.kind === 'loop') return `{${[diagram.body, diagram.separator].map(spell).filter(Boolean).join(' , ')}}`
  if ('symbol' in diagram) return diagram.symbol.name.replaceAll(`'`, '')
  return diagram.kind === 'choice' ? `(${diagram.parts.map(spell).join('|')})` : diagram.parts.map(spell).join(' ')
}

test.each([
  [`s: 'a' 'b' | %empty | 'c';`, '(|a b|c)'],
  [`s: 'a' | s 'a';`, '{a}'],
  [`s: %empty | s 'a' 'b';`, '(|{a b})'],
  [`s: 'a' | s ';' 'a';`, '{a , ;}'],
  [`s: 'a' | 'a' ';' s;`, '{a , ;}'],
  [`s: 'a' | s '+' 'a' | s '-' 'a';`, '{a , (+|-)}'],
  [`s: 'a' | 'b' | s ';' 'a';`, '(a|b) (|{; a})'],
  [`s: 'a' | '!' s;`, '(|{!}) a'],
  [`s: s '+' s | 'a';`, '(s + s|a)'],
  [`s: 'a' { } 'b';`, 'a b'],
  [`s: 'a'? ('b' | 'c')+ 'd'*;`, '(|a) {(b|c)} (|{d})'],
])('%s is drawn as %s', (rules, expected) => {
  const grammar = grammarOf(`%%\n${rules}`)
  expect(spell(diagramOf(grammar, start(grammar)))).toBe(expected)
})

describe('on random grammars', () => {
  const grammars = Array.from({ length: 200 }, (_, seed) =>
    grammarOf(printGrammar(randomGrammar(createRandom(seed), { tokens: 2, nonterminals: 2, cycles: true }))),
  )

  test('a diagram derives what its rules derive', () => {
    const join = (left: string[], right: string[]) =>
      [...new Set(left.flatMap((head) => right.map((tail) => head + tail)))].filter(({ length }) => length <= 4)
    const leastFixedPoint = (step: (known: string[]) => string[]) => {
      let known: string[] = []
      for (let size = -1; size < known.length;) [size, known] = [known.length, [...new Set(step(known))]]
      return known.toSorted()
    }
    for (const grammar of grammars) {
      const self = start(grammar)
      const words = (symbol: number, known: string[]) => (symbol === self ? known : [String.fromCharCode(65 + symbol)])
      const follow = (diagram: Diagram, known: string[]): string[] => {
        if ('symbol' in diagram) return words(diagram.symbol.id, known)
        if (diagram.kind === 'loop') {
          const [body, separator] = [follow(diagram.body, known), follow(diagram.separator, known)]
          return leastFixedPoint((rounds) => [...body, ...join(join(rounds, separator), body)])
        }
        const parts = diagram.parts.map((part) => follow(part, known))
        return diagram.kind === 'choice' ? parts.flat() : parts.reduce(join, [''])
      }
      const rules = grammar.rules.filter(({ lhs }) => lhs === self)
      expect(leastFixedPoint((known) => follow(diagramOf(grammar, self), known))).toEqual(
        leastFixedPoint((known) => rules.flatMap(({ rhs }) => rhs.map((it) => words(it, known)).reduce(join, ['']))),
      )
    }
  })

  test('boxes stay inside the picture and apart', () => {
    for (const grammar of [...grammars, grammarOf(`%%\ns: ${`'a' ('b' | 'c')* `.repeat(15)};`)]) {
      const svg = railroadSvg(grammar, start(grammar))
      const [width, height] = /viewBox="0 0 (\S+) (\S+)"/.exec(svg)!.slice(1).map(Number)
      const boxes = [...svg.matchAll(/<rect x="(\S+)" y="(\S+)" width="(\S+)" height="(\S+)"/g)].map((match) =>
        match.slice(1).map(Number),
      )
      for (const [index, [x, y, across, down]] of boxes.entries()) {
        expect(x > 0 && y > 0 && x + across < width && y + down < height).toBe(true)
        const touches = ([left, top, wide, high]: number[]) =>
          left <= x + across && x <= left + wide && top <= y + down && y <= top + high
        expect(boxes.slice(0, index).filter(touches)).toEqual([])
      }
    }
  })
})

test.skipIf(lacks('xmllint'))('names and links stay text', () => {
  const grammar = grammarOf(`%token T "</text><script>&\\"\uFFFF"\n%%\ns: T;`)
  const input = railroadSvg(grammar, start(grammar), { href: () => '#"><b' })
  const query = (path: string) => execFileSync('xmllint', ['--xpath', path, '-'], { input, encoding: 'utf8' }).trim()
  expect(query('string(//*[local-name()="text"])')).toContain('</text><script>&')
  expect(query('string(//@href)')).toBe('#"><b')
})
