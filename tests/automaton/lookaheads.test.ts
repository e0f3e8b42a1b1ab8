// DeRemer and Pennello's relations against the definition of LALR(1), which needs no other tool.
import { expect, test } from 'vitest'
import { bitsOf } from '../../packages/core/src/automaton/bit-set.js'
import { computeLookaheads } from '../../packages/core/src/automaton/lalr.js'
import { buildLr0 } from '../../packages/core/src/automaton/lr0.js'
import { successor, type Machine } from '../../packages/core/src/automaton/machine.js'
import type { Grammar } from '../../packages/core/src/grammar/grammar.js'
import { analysisOf, randomSources } from './support.js'

const EMPTY = -1

/** Gives the tokens that can begin a list of symbols, with `EMPTY` if it can derive nothing. */
function firstSets({ symbols, rules, tokenCount }: Grammar) {
  const bySymbol = symbols.map(({ id }) => new Set(id < tokenCount ? [id] : []))
  const firstOf = (list: readonly number[]): number[] =>
    list.length === 0
      ? [EMPTY]
      : [...bySymbol[list[0]]].flatMap((token) => (token === EMPTY ? firstOf(list.slice(1)) : token))
  const total = () => bySymbol.reduce((sum, { size }) => sum + size, 0)
  for (let before = -1; before < total();) {
    before = total()
    for (const { lhs, rhs } of rules) for (const token of firstOf(rhs)) bySymbol[lhs].add(token)
  }
  return firstOf
}

/** Knuth's LR(1) items, each in the LR(0) state that has its core, as `state rule dot lookahead`. */
function mergedItems(machine: Machine) {
  const { rules } = machine.grammar
  const firstOf = firstSets(machine.grammar)
  const items = new Set(['0 0 0 0'])
  for (const item of items) {
    const [state, rule, dot, lookahead] = item.split(' ').map(Number)
    const [next, ...rest] = rules[rule].rhs.slice(dot)
    if (next === undefined) continue
    items.add(`${successor(machine, state, next)} ${rule} ${dot + 1} ${lookahead}`)
    for (const { id } of rules.filter(({ lhs }) => lhs === next)) {
      for (const token of firstOf([...rest, lookahead])) items.add(`${state} ${id} 0 ${token}`)
    }
  }
  return items
}

/** Returns how many reductions had lookaheads to compare. */
function compare(source: string) {
  const { grammar } = analysisOf(source, { forceDefine: { 'lr.default-reduction': 'accepting' } }).automaton
  const machine = buildLr0(grammar)!
  const items = mergedItems(machine)
  const tokens = grammar.symbols.slice(0, grammar.tokenCount).map(({ id }) => id)
  const pairs = computeLookaheads(machine).reductions.flatMap((own, state) =>
    own
      .filter(({ rule }) => rule > 0)
      .map(({ rule, lookaheads }) => ({
        found: bitsOf(lookaheads!),
        wanted: tokens.filter((token) => items.has(`${state} ${rule} ${grammar.rules[rule].rhs.length} ${token}`)),
      })),
  )
  expect(
    pairs.map(({ found }) => found),
    source,
  ).toEqual(pairs.map(({ wanted }) => wanted))
  return pairs.length
}

test.each([
  ['reads', "s: a b 'x'; a: 'a'; b: %empty | 'b';"],
  ['includes', "s: t 'x'; t: 't' a; a: 'a';"],
  ['includes, past a nullable symbol', "s: t 'x'; t: 't' a b; a: 'a'; b: %empty;"],
  ['includes, in a circle', "s: a 'x' | 'y' b 'z'; a: 'a' b | 'c'; b: 'b' a | 'd';"],
  ['lookback, to several states', "s: 'p' a 'x' | 'q' a 'y'; a: 'a';"],
])('lookaheads that need %s', (_, rules) => {
  expect(compare(`%%\n${rules}`)).toBeGreaterThan(0)
})

test('lookaheads of random grammars', () => {
  const counts = randomSources(3, 200).map(compare)
  expect(counts.reduce((sum, count) => sum + count)).toBeGreaterThan(1000)
})
