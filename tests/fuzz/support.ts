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

/** Checks a property on `cases` seeded cases, or on more in a long run. A failure prints its shrunk input. */
export function check<Inputs>(cases: number, property: fc.IProperty<Inputs>) {
  fc.assert(property, { numRuns: cases * SCALE, seed: SEED })
  if (SCALE > 1) console.log(`${cases * SCALE} cases passed, from seed ${SEED}`)
}

/** Loads a module's default export with no file, since modules are never freed. Faulty TypeScript gives `undefined`. */
export function evaluate(code: string, tick = () => {}) {
  const stripped = transformSync('g.ts', code)
  if (stripped.errors.length > 0) return undefined
  const body = stripped.code.replace(/^export default /m, 'const parser = ').replace(/^export \{[^}]*\};?/gm, '')
  return runInThisContext(`(tick) => { 'use strict'; ${body}\nreturn parser }`)(tick)
}
