import { describe, expect, test } from 'vitest'
import { analyze } from '@gaur/core'
import { actionRow, NO_ACTION } from '../../packages/core/src/automaton/actions.js'
import type { Automaton } from '../../packages/core/src/automaton/automaton.js'
import { countConflicts } from '../../packages/core/src/automaton/conflicts.js'
import { lacks } from '../support/tools.js'
import { analysisOf, corpusGrammars, randomSources, runBison, thorough } from './support.js'

/** With no default reductions, every action stands in its row. */
function build(source: string, type: string) {
  const forceDefine = { 'lr.type': type, 'lr.default-reduction': 'accepting', 'limit.lr-states': 1_000_000 }
  return analysisOf(source, { forceDefine }).automaton
}

/**
 * Runs both automata side by side over all input, and describes the first place where `merged` does something else.
 * Where canonical LR has no action, a merged state may reduce before it finds the error, but it may not shift.
 */
function firstDifference(canonical: Automaton, merged: Automaton) {
  const { tokenCount, symbols } = canonical.grammar
  const [wanted, found] = [new Int32Array(tokenCount), new Int32Array(tokenCount)]
  const count = merged.states.length
  const pairs = new Set([0])
  for (const pair of pairs) {
    const [left, right] = [canonical.states[Math.floor(pair / count)], merged.states[pair % count]]
    actionRow(canonical, left, wanted)
    actionRow(merged, right, found)
    for (let token = 0; token < tokenCount; token++) {
      if (wanted[token] > 0 && found[token] > 0) pairs.add(wanted[token] * count + found[token])
      else if (wanted[token] === NO_ACTION ? found[token] > 0 : wanted[token] !== found[token]) {
        return `states ${left.id} and ${right.id} differ on ${symbols[token].name}`
      }
    }
    left.gotos.forEach((target, index) => pairs.add(target * count + right.gotos[index]))
  }
  return undefined
}

function bisonStateCount(source: string) {
  return runBison(source, ['-Flr.type=ielr', '-v']).text.match(/^State \d+$/gm)!.length
}

test('only LALR has conflicts where two contexts need opposite reductions', () => {
  const source = `%%\ns: 'a' x 'c' | 'a' y 'd' | 'b' y 'c' | 'b' x 'd'; x: 'e'; y: 'e';`
  const conflicts = ['lalr', 'ielr', 'canonical-lr'].map((type) => countConflicts(build(source, type).conflicts))
  expect(conflicts.map(({ reduceReduce }) => reduceReduce)).toEqual([2, 0, 0])
})

test('IELR splits a state where precedence hides the harm that merging does', () => {
  const source = `%left 'a'\n%%\ns: 'a' x 'a' | 'b' x 'b'; x: 'a' | 'a' 'a';`
  const [lalr, ielr, canonical] = ['lalr', 'ielr', 'canonical-lr'].map((type) => build(source, type))
  expect(lalr.conflicts).toEqual([])
  expect(firstDifference(canonical, lalr)).toMatch(/differ on 'a'/)
  expect(firstDifference(canonical, ielr)).toBeUndefined()
})

test('IELR acts as canonical LR on random grammars, on many of which LALR does not', () => {
  const sources = randomSources(11, 1500)
  let lalrDiffers = 0
  for (const source of sources) {
    const canonical = build(source, 'canonical-lr')
    expect(firstDifference(canonical, build(source, 'ielr')), source).toBeUndefined()
    if (firstDifference(canonical, build(source, 'lalr'))) lalrDiffers++
  }
  expect(lalrDiffers).toBeGreaterThan(sources.length / 50)
})

test.skipIf(lacks('bison'))('IELR has at most 5% more states than Bison’s on random grammars', () => {
  // Bison's IELR may abort on a grammar with useless rules.
  for (const source of randomSources(12, 400, { uselessRules: false })) {
    expect(build(source, 'ielr').states.length, source).toBeLessThanOrEqual(bisonStateCount(source) * 1.05)
  }
})

describe.skipIf(lacks('bison', 'corpus'))('on real grammars', () => {
  const grammars = corpusGrammars()
  const HUGE = thorough ? ['postgres.y'] : ['postgres.y', 'mruby.y']

  test.each(grammars)('IELR has as many states as Bison’s for $name', ({ source }) => {
    expect(build(source, 'ielr').states.length).toBe(bisonStateCount(source))
  })

  test.each(grammars.filter(({ name }) => !HUGE.includes(name)))(
    'IELR acts as canonical LR for $name',
    ({ source }) => {
      expect(firstDifference(build(source, 'canonical-lr'), build(source, 'ielr'))).toBeUndefined()
    },
  )

  test('canonical LR on PostgreSQL’s grammar is refused, with the name of the limit', () => {
    const { source } = grammars.find(({ name }) => name === 'postgres.y')!
    const { automaton, diagnostics } = analyze(source, { filename: 'g.y', define: ['lr.type=canonical-lr'] })
    expect(automaton).toBeUndefined()
    expect(diagnostics.map(({ message }) => message)).toContain(
      'the parser needs more than 100000 states (limit.lr-states)',
    )
  })
})
