import fc from 'fast-check'

/** `npm run fuzz` runs each property this many times as often as `npm test` does. */
const SCALE = Number(process.env.GAUR_FUZZ_SCALE ?? 1)
const SEED = Number(process.env.GAUR_FUZZ_SEED ?? 1)

/** For `test(name, { timeout }, …)`: only there to end a hang. */
export const timeout = 120_000 * SCALE

/** Checks a property on `cases` seeded cases, or on more in a long run. A failure prints its shrunk input. */
export function check<Inputs>(cases: number, property: fc.IProperty<Inputs>) {
  fc.assert(property, { numRuns: cases * SCALE, seed: SEED })
  if (SCALE > 1) console.log(`${cases * SCALE} cases passed, from seed ${SEED}`)
}
