import type { Automaton, Conflict } from '../../automaton/automaton.js'
import { countConflicts } from '../../automaton/conflicts.js'
import { addToGroup } from '../../common/groups.js'
import type { Diagnostics } from '../../diagnostics/diagnostics.js'
import type { Span } from '../../diagnostics/source-file.js'
import type { ExpectedConflicts, Grammar, Rule, RuleId } from '../../grammar/grammar.js'

type ConflictKind = keyof ExpectedConflicts

export const KIND_NAMES = { shiftReduce: 'shift/reduce', reduceReduce: 'reduce/reduce' } as const
const KINDS = ['shiftReduce', 'reduceReduce'] as const

/** A number of conflicts that is not the one the grammar announced. */
export interface Surprise {
  readonly kind: ConflictKind
  readonly found: number
  /** Absent when the grammar says nothing of conflicts, which makes this a warning. */
  readonly expected: number | undefined
  /** The `%expect` or `%expect-rr`. Giving only one of them sets the other to 0. */
  readonly directive: Span | undefined
  /** The rule whose own count is wrong; absent for the whole grammar's. */
  readonly rule?: Rule
  readonly conflicts: readonly Conflict[]
}

/** Compares the conflicts with each rule's `%expect` and `%expect-rr`, then with the grammar's. */
export function findSurprises({ grammar, conflicts }: Automaton): Surprise[] {
  const byRule = groupByRule(conflicts)
  const surprises: Surprise[] = []
  for (const rule of grammar.rules) {
    const expected = inForce(rule.expected, grammar.settings.glr)
    if (!expected.shiftReduce && !expected.reduceReduce) continue
    const own = byRule.get(rule.id) ?? []
    for (const surprise of compare(own, expected)) surprises.push({ ...surprise, rule })
  }
  return [...surprises, ...compare(conflicts, inForce(grammar.expected, grammar.settings.glr))]
}

export function warnOfIdleExpectations({ settings, rules, expected }: Grammar, diagnostics: Diagnostics): void {
  if (settings.glr) return
  for (const { reduceReduce } of rules.map((rule) => rule.expected)) {
    if (!reduceReduce) continue
    diagnostics.warn('other', reduceReduce.span, '%expect-rr affects only GLR parsers')
  }
  if (!expected.reduceReduce) return
  const { span } = expected.reduceReduce
  diagnostics.warn('other', span, '%expect-rr applies only to GLR parsers', { wholeFile: true })
}

/** Only a GLR parser can make use of a reduce/reduce conflict, so no other may expect one. */
function inForce(expected: ExpectedConflicts, glr: boolean): ExpectedConflicts {
  return glr ? expected : { shiftReduce: expected.shiftReduce }
}

function compare(conflicts: readonly Conflict[], expected: ExpectedConflicts): Surprise[] {
  const counts = countConflicts(conflicts)
  const unstated = expected.shiftReduce || expected.reduceReduce ? 0 : undefined
  const comparisons = KINDS.map((kind) => ({
    kind,
    found: counts[kind],
    expected: expected[kind]?.count ?? unstated,
    directive: expected[kind]?.span,
    conflicts: conflicts.filter((conflict) => isOfKind(conflict, kind)),
  }))
  return comparisons.filter((comparison) => comparison.found !== (comparison.expected ?? 0))
}

/** A shift against two rules is of both kinds. */
function isOfKind({ shift, rules }: Conflict, kind: ConflictKind): boolean {
  return kind === 'shiftReduce' ? shift : rules.length > 1
}

function groupByRule(conflicts: readonly Conflict[]): Map<RuleId, Conflict[]> {
  const byRule = new Map<RuleId, Conflict[]>()
  for (const conflict of conflicts) {
    for (const rule of conflict.rules) addToGroup(byRule, rule, conflict)
  }
  return byRule
}
