import type { Conflict, Reduction, StateId } from './automaton.js'
import { addBits, bitsOf, hasBit, intersection, overlap, type BitSet } from './bit-set.js'

export interface ConflictCounts {
  readonly shiftReduce: number
  readonly reduceReduce: number
}

/**
 * Counts as Bison does. On one token, a shift against any number of rules is one shift/reduce
 * conflict, and n rules are n - 1 reduce/reduce conflicts.
 */
export function countConflicts(conflicts: readonly Conflict[]): ConflictCounts {
  let shiftReduce = 0
  let reduceReduce = 0
  for (const { shift, rules } of conflicts) {
    if (shift) shiftReduce++
    reduceReduce += rules.length - 1
  }
  return { shiftReduce, reduceReduce }
}

/** The tokens with more than one action in a state whose reductions have lookaheads. */
export function findConflicts(state: StateId, shifted: BitSet, reductions: readonly Reduction[]): Conflict[] {
  if (reductions.length === 1 && !overlap(shifted, reductions[0].lookaheads!)) return []
  const claimed = shifted.slice()
  const contested = new Int32Array(shifted.length)
  for (const { lookaheads } of reductions) {
    addBits(contested, intersection(claimed, lookaheads!))
    addBits(claimed, lookaheads!)
  }
  return bitsOf(contested).map((token) => {
    const rivals = reductions.filter(({ lookaheads }) => hasBit(lookaheads!, token))
    return { state, token, shift: hasBit(shifted, token), rules: rivals.map(({ rule }) => rule) }
  })
}

/** Whether a state looks at a token to choose among its reductions, or between them and a shift. */
export function hasLookaheads(reductions: readonly Reduction[]): boolean {
  return reductions.length > 0 && reductions[0].lookaheads !== undefined
}
