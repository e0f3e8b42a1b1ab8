import { setFlagsFromString } from 'node:v8'
import { runInThisContext } from 'node:vm'
import fc from 'fast-check'
import { transformSync } from 'oxc-transform'

/** `npm run fuzz` runs each property this many times as often as `npm run test:long` does. */
const SCALE = Number(process.env.GAUR_FUZZ_SCALE ?? (process.env.MODE === 'long' ? 100 : 1))
const SEED = Number(process.env.GAUR_FUZZ_SEED ?? 1)

// V8 would keep each of the many thousand parsers, in case the same text came again.
setFlagsFromString('--no-compilation-cache')

/** For `test(name, { timeout }, …)`: only there to end a hang. */
export const timeout = 120_000 * SCALE

/**
 * Checks a property `runs` times from a seed, or more often in a long run. A failure prints its shrunk input. A run that
 * tries `casesEach` inputs on one parser counts as so many cases.
 */
export function check<Inputs>(runs: number, property: fc.IProperty<Inputs>, casesEach = 1) {
  fc.assert(property, { numRuns: runs * SCALE, seed: SEED })
  report(runs * casesEach)
}

export async function checkAsync<Inputs>(runs: number, property: fc.IAsyncProperty<Inputs>) {
  await fc.assert(property, { numRuns: runs * SCALE, seed: SEED })
  report(runs)
}

function report(cases: number) {
  if (SCALE > 1) console.log(`${cases * SCALE} cases passed, from seed ${SEED}`)
}

/** A seed for `createRandom`. A smaller one gives no simpler case, so it is not shrunk. */
export const seeds = fc.noShrink(fc.noBias(fc.nat()))

/** Loads a module's default export with no file, since modules are never freed. Faulty TypeScript gives `undefined`. */
export function evaluate(code: string, tick: (note?: any) => unknown = () => {}) {
  const stripped = transformSync('g.ts', code)
  if (stripped.errors.length > 0) return undefined
  const body = stripped.code.replace(/^export default /m, 'const parser = ').replace(/^export \{[^}]*\};?/gm, '')
  return runInThisContext(`(tick) => { 'use strict'; ${body}\nreturn parser }`)(tick)
}
