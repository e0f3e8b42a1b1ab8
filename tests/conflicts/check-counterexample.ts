import assert from 'node:assert/strict'
import type { Automaton } from '../../packages/core/src/automaton/automaton.js'
import type { Counterexample, Derivation, Reading } from '../../packages/core/src/report/counterexamples/index.js'

/** Checks a counterexample against the grammar and the automaton, sharing no code with the search. */
export function checkCounterexample(automaton: Automaton, counterexample: Counterexample) {
  const { readings, unifying, samePrefix, reachable, state, tokens, kind } = counterexample
  const [first, second] = readings.map((reading) => checkReading(automaton, counterexample, reading))
  assert.deepEqual(
    readings.map(({ action }) => action),
    [kind === 'shift/reduce' ? 'shift' : 'reduce', 'reduce'],
  )
  for (const token of tokens) {
    const conflict = automaton.conflicts.find((it) => it.state === state && it.token === token)!
    for (const { action, rule } of readings) assert(action === 'shift' ? conflict.shift : conflict.rules.includes(rule))
  }
  if (kind === 'reduce/reduce') assert.notEqual(readings[0].rule, readings[1].rule)
  if (reachable) assert.equal(first.after[0], second.after[0])
  if (reachable) assert.equal(samePrefix, String(first.before) === String(second.before))
  if (unifying) {
    assert.equal(readings[0].derivation.symbol, readings[1].derivation.symbol)
    assert.deepEqual(first, second)
    assert.notEqual(withoutDot(readings[0].derivation), withoutDot(readings[1].derivation))
  }
}

function checkReading(automaton: Automaton, { state, tokens, unifying, reachable }: Counterexample, reading: Reading) {
  const { grammar, states } = automaton
  const before: number[] = []
  const after: number[] = []
  let leaves = before
  const visit = ({ symbol, name, rule, children, dot }: Derivation) => {
    assert.equal(name, grammar.symbols[symbol].name)
    if (!children) return void leaves.push(symbol)
    assert.equal(grammar.rules[rule!].lhs, symbol)
    assert.deepEqual(
      children.map((child) => child.symbol),
      [...grammar.rules[rule!].rhs],
    )
    children.slice(0, dot).forEach(visit)
    if (dot === undefined) return
    assert.equal(leaves, before, 'a second dot')
    assert.deepEqual([rule, dot], [reading.rule, reading.dot])
    assert.equal(reading.action, dot < children.length ? 'shift' : 'reduce')
    leaves = after
    children.slice(dot).forEach(visit)
  }
  visit(reading.derivation)
  assert.equal(leaves, after, 'no dot')
  if (!reachable) return { before, after }

  const step = (from: number | undefined, symbol: number) =>
    from === undefined
      ? undefined
      : [...states[from].shifts, ...states[from].gotos].find((to) => states[to].symbol === symbol)
  const root = reading.derivation.symbol
  const isWhole = root === grammar.tokenCount
  assert(isWhole || unifying)
  const origins = isWhole ? [0] : states.map(({ id }) => id).filter((id) => step(id, root) !== undefined)
  assert(
    origins.some((origin) => before.reduce(step, origin) === state),
    'the symbols before the dot do not lead to the conflict',
  )
  assert(after.length === 0 ? unifying : tokens.includes(after[0]), 'the wrong token follows the dot')
  return { before, after }
}

function withoutDot(derivation: Derivation) {
  return JSON.stringify(derivation, (key, value) => (key === 'dot' ? undefined : value))
}
