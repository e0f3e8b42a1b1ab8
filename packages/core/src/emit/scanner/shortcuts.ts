import { countUpTo } from '../../common/search.js'
import { NONE, type DfaStateId } from '../../scanner/dfa.js'
import type { Outcomes } from './outcomes.js'
import type { Plan } from './plan.js'

const ASCII_END = 128
const SKIP = -1
/** The table holds 16 bits an entry. */
const HIGHEST_SYMBOL = 0x7fff

/** The table for `yywithShortcuts`, if the scanner is plain enough for one and it would hold anything. */
export function findShortcuts(plan: Plan, outcomes: Outcomes): number[] | undefined {
  const { alphabet, starts, transitions, accepts } = plan.scanner.dfa
  const isPlain = plan.keeper === 'locals' && plan.parseCode.size === 0 && !plan.customLocations
  if (!isPlain || starts.some((state) => state !== starts[0])) return undefined
  const first = transitions[starts[0]]

  const shortcutFor = (state: DfaStateId): number => {
    const ending = state === NONE ? undefined : outcomes.endings.get(accepts[state])
    if (!ending || ending.prelude.length > 0) return 0
    const { outcome } = ending
    // A run can be skipped a character at a time if whatever would go on with it would also start one.
    if (outcome === 'skip') {
      return transitions[state].every((next, column) => next === NONE || (next === state && first[column] === state))
        ? SKIP
        : 0
    }
    if (typeof outcome !== 'number' || outcome > HIGHEST_SYMBOL || outcomes.needsText(outcome)) return 0
    return transitions[state].every((next) => next === NONE) ? outcome : 0
  }
  const shortcuts = Array.from({ length: ASCII_END }, (_, code) =>
    shortcutFor(first[alphabet.runClasses[countUpTo(alphabet.runStarts, code) - 1]]),
  )
  return shortcuts.some(Boolean) ? shortcuts : undefined
}
