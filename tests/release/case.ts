import type { Random } from '../support/random.js'

/** A grammar, and a program that uses its module. */
export interface Case {
  source: string
  filename: string
  inputs: string[]
  /** What the program sees of one input, by the name of each thing that it tries. */
  observe: (module: any, input: string) => Record<string, unknown>
}

export function times<T>(count: number, make: (index: number) => T): T[] {
  return Array.from({ length: count }, (_, index) => make(index))
}

/** The words, half of the time with a slip or two: one dropped, doubled, or taken from `others`. */
export function withSlips(random: Random, words: string[], others: string[]): string[] {
  const result = [...words]
  for (let slips = random.pick([0, 0, 1, 2]); slips > 0; slips--) {
    const at = random.below(result.length + 1)
    const added = random.pick([[], result.slice(at, at + 1), [random.pick(others)]])
    result.splice(at, added.length === 0 ? 1 : random.below(2), ...added)
  }
  return result
}

/** The members that the release documents. A later version may add others. */
const ERROR_MEMBERS = 'name message reason location token text expected frame hash'.split(' ')

export function describeError(error: any) {
  // The engine's own messages quote generated code, whose names are no promise.
  if (error instanceof TypeError || error instanceof ReferenceError) return { name: error.name }
  return Object.fromEntries(ERROR_MEMBERS.map((member) => [member, error[member]]))
}

export function outcome(run: () => unknown) {
  try {
    return { value: run() }
  } catch (error) {
    return { thrown: describeError(error) }
  }
}
