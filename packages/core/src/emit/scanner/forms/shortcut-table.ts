import { classOf } from '../../../scanner/alphabet.js'
import { NONE, type DfaStateId } from '../../../scanner/dfa.js'
import { characterRange, unionOf, type CharacterSet } from '../../../syntax/scanner/character-set.js'
import { labelsWithLineBreaks, LINE_FEED } from './line-breaks.js'
import type { Outcomes } from '../outcomes.js'
import type { Plan } from '../plan.js'

/** What `yywithShortcuts` does with each ASCII character: a row for each start condition, unless all are alike. */
export type Shortcuts = readonly (readonly number[])[]

const ASCII_END = 128
/** The runtime's `YY_SKIPPED`. */
export const SKIPPED = -2
/** The table holds 16 bits an entry. */
const HIGHEST_SYMBOL = 0x7fff
/** Beyond this, the table outweighs the rest of the scanner. */
const MOST_CONDITIONS = 16

/** The shortcuts, if the scanner is plain enough for them and has any. */
export function findShortcuts(plan: Plan, outcomes: Outcomes): Shortcuts | undefined {
  const { starts } = plan.scanner.dfa
  const isPlain = plan.parseCode.size === 0 && !plan.customLocations
  const seesLineStarts = starts.some((state, index) => state !== starts[index ^ 1])
  if (!isPlain || seesLineStarts || starts.length > 2 * MOST_CONDITIONS) return undefined
  const byCondition = starts.every((state) => state === starts[0])
    ? [starts[0]]
    : starts.filter((_, at) => at % 2 === 0)
  const rows = byCondition.map((start) => shortcutsFrom(start, plan, outcomes))
  if (!canGoBack(plan, rows.length)) return undefined
  return rows.some((row) => row.some(Boolean)) ? rows : undefined
}

/** After a `REJECT`, the match's first character must still have no shortcut, and no line be counted twice. */
function canGoBack({ scanner, grammar }: Plan, rowCount: number): boolean {
  const { dfa, matchers, rejections, choices } = scanner
  if (!choices) return true
  const counted = grammar.locations ? [...labelsWithLineBreaks(dfa)] : []
  return rowCount === 1 && !counted.some((label) => label !== NONE && rejections.has(matchers[label].rule.action!))
}

/** The characters that have a shortcut in one start condition. */
export function charactersOf(row: readonly number[]): CharacterSet {
  return unionOf(row.flatMap((shortcut, code) => (shortcut ? [characterRange(code)] : [])))
}

function shortcutsFrom(start: DfaStateId, plan: Plan, outcomes: Outcomes): number[] {
  const { alphabet, transitions, accepts } = plan.scanner.dfa
  const first = transitions[start]
  const shortcutFor = (state: DfaStateId): number => {
    const outcome = state === NONE ? undefined : outcomes.byLabel.get(accepts[state])
    if (outcome === undefined || plan.scanner.matchers[accepts[state]].cut) return 0
    // A run can be skipped a character at a time if whatever would go on with it would also start one.
    if (outcome === 'skip') {
      return transitions[state].every((next, column) => next === NONE || (next === state && first[column] === state))
        ? SKIPPED
        : 0
    }
    if (typeof outcome !== 'number' || outcome > HIGHEST_SYMBOL || outcomes.valueIsSeen(outcome)) return 0
    return transitions[state].every((next) => next === NONE) ? outcome : 0
  }
  return Array.from({ length: ASCII_END }, (_, code) => {
    const shortcut = shortcutFor(first[classOf(alphabet, code)])
    // The short way counts a line only where it skips the break.
    return code === LINE_FEED && shortcut > 0 && plan.grammar.locations ? 0 : shortcut
  })
}
