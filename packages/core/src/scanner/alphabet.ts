import { countUpTo } from '../common/search.js'
import { CODE_POINT_END, rangesOf, unionOf, type CharacterSet } from '../syntax/scanner/character-set.js'

/**
 * Characters that no pattern tells apart form one class, and the automaton has a column for each
 * class.
 */
export type ClassId = number

/** The code points, cut into runs that each lie in one class. */
export interface Alphabet {
  readonly classCount: number
  /** The first code point of each run, rising from 0. */
  readonly runStarts: readonly number[]
  readonly runClasses: readonly ClassId[]
}

export function classOf({ runStarts, runClasses }: Alphabet, codePoint: number): ClassId {
  return runClasses[countUpTo(runStarts, codePoint) - 1]
}

/** The characters of each class. */
export function setsOfClasses({ classCount, runStarts, runClasses }: Alphabet): CharacterSet[] {
  const runs = Array.from({ length: classCount }, (): CharacterSet[] => [])
  for (const [run, id] of runClasses.entries()) {
    runs[id].push([runStarts[run], runStarts[run + 1] ?? CODE_POINT_END])
  }
  return runs.map(unionOf)
}

/**
 * The coarsest alphabet in which each set is a union of classes, and those classes for each set.
 */
export function buildAlphabet(
  sets: readonly CharacterSet[],
  spend: (steps: number) => void,
): { alphabet: Alphabet; classesOf: ClassId[][] } {
  const bounds = new Set([0, ...sets.flat()])
  const runStarts = [...bounds].filter((start) => start < CODE_POINT_END).sort((a, b) => a - b)
  const runsOf = sets.map((set) => {
    const runs = runsIn(set, runStarts)
    spend(runs.length)
    return runs
  })

  // Each set splits the classes that it touches: the runs inside it move to a new one.
  const labels = runStarts.map(() => 0)
  let labelCount = 1
  for (const runs of runsOf) {
    const moved = new Map<number, number>()
    for (const run of runs) {
      if (!moved.has(labels[run])) moved.set(labels[run], labelCount++)
      labels[run] = moved.get(labels[run])!
    }
  }

  const ids = new Map([...new Set(labels)].map((label, id) => [label, id]))
  const runClasses = labels.map((label) => ids.get(label)!)
  return {
    alphabet: { classCount: ids.size, runStarts, runClasses },
    classesOf: runsOf.map((runs) => [...new Set(runs.map((run) => runClasses[run]))]),
  }
}

function runsIn(set: CharacterSet, runStarts: readonly number[]): number[] {
  const runs: number[] = []
  for (const [first, last] of rangesOf(set)) {
    for (let run = countUpTo(runStarts, first) - 1; runStarts[run] <= last; run++) runs.push(run)
  }
  return runs
}
