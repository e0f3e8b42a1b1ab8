// The release and today's code, side by side: a program must see the same of both.
import { formatDiagnostic, generate } from '@gaur/core'
import { beforeAll, describe, expect, test } from 'vitest'
import { loadCode } from '../support/load.js'
import { createRandom, type Random } from '../support/random.js'
import { lacks } from '../support/tools.js'
import { grammarCase, scannerCase } from './bison-cases.js'
import { buildRelease, scaled, SEED, timeout } from './build-release.js'
import type { Case } from './case.js'
import { CORRECTED } from './corrected.js'
import { jisonCase } from './jison-cases.js'

const FAMILIES: [name: string, cases: number, make: (random: Random) => Case][] = [
  ['grammars', 90, (random) => grammarCase(random)],
  ['GLR grammars', 28, (random) => grammarCase(random, { glr: true })],
  ['large grammars', 3, (random) => grammarCase(random, { large: true })],
  ['scanners', 35, scannerCase],
  ['Jison grammars', 40, jisonCase],
]

/** Text, which is quick to compare, without the faults that have been corrected. */
function record(observed: unknown, source: string): string {
  const faults = CORRECTED.filter(({ appliesTo }) => appliesTo(source))
  return JSON.stringify(observed, (key, value) => {
    if (value === undefined) return key === '' || /^\d/.test(key) ? '(undefined)' : undefined
    return faults.reduce((blurred, { blur }) => blur(key, blurred), value)
  })
}

/** The exports of these names: their data, or else their kind. */
function exportsOf(module: any, names: string[]) {
  return names.map((name) => {
    const value = module[name]
    return [name, name === 'default' || name === 'parser' || typeof value === 'function' ? typeof value : value]
  })
}

describe.skipIf(lacks('history'))('beside the release', { timeout }, () => {
  let release: typeof generate
  beforeAll(() => {
    release = buildRelease()
  })

  /** Returns whether there was anything to compare: what the release refuses is free to build now. */
  function compare({ source, filename, inputs, observe }: Case, seed: number): boolean {
    // Counterexamples would take most of the time.
    const options = { filename, warnings: 'none' }
    const released = release(source, options)
    if (released.code === undefined) return false
    const context = `seed ${seed}:\n${source}\n`
    const current = generate(source, options)
    const errors = current.diagnostics.filter(({ severity }) => severity === 'error')
    expect(
      errors.map((it) => formatDiagnostic(it)),
      context,
    ).toEqual([])

    const [before, now] = [loadCode(released.code), loadCode(current.code!)]
    const names = Object.keys(before)
    expect(exportsOf(now, names), context).toEqual(exportsOf(before, names))
    for (const input of inputs) {
      const [expected, actual] = [before, now].map((it) => record(observe(it, input), source))
      if (actual === expected) continue
      expect(JSON.parse(actual), `${context}on ${JSON.stringify(input)}`).toEqual(JSON.parse(expected))
    }
    return true
  }

  test.each(FAMILIES)('%s give the same values, errors, locations and exports', (_, cases, make) => {
    const count = scaled(cases)
    let compared = 0
    for (let seed = SEED; seed < SEED + count; seed++) {
      if (compare(make(createRandom(seed)), seed)) compared++
    }
    expect(compared).toBeGreaterThan(count * 0.7)
  })

  test.each(CORRECTED)('it is corrected that $fault', ({ example: { source, filename, run }, appliesTo }) => {
    const [before, now] = [release, generate].map((build) => run(loadCode(build(source, { filename }).code!)))
    expect(now).not.toEqual(before)
    expect(appliesTo(source)).toBe(true)
  })
})
