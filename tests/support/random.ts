/** A seeded source of numbers (mulberry32), so that a failing case can be run again. */
export function createRandom(seed: number) {
  const fraction = () => {
    seed = (seed + 0x6d2b79f5) | 0
    let bits = Math.imul(seed ^ (seed >>> 15), 1 | seed)
    bits = (bits + Math.imul(bits ^ (bits >>> 7), 61 | bits)) ^ bits
    return ((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32
  }
  const below = (limit: number) => Math.floor(fraction() * limit)
  return {
    fraction,
    below,
    chance: (probability: number) => fraction() < probability,
    pick: <T>(choices: ArrayLike<T>) => choices[below(choices.length)],
  }
}

export type Random = ReturnType<typeof createRandom>
