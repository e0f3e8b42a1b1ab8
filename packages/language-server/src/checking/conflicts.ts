import {
  Adviser,
  briefNotes,
  Diagnostics,
  explainConflicts,
  findSurprises,
  textOf,
  type Automaton,
  type Counterexample,
  type Rule,
} from '#tools'
import type { Place, Problem } from '../problem.js'
import { conflictFixes } from './conflict-fixes.js'
import type { Job } from './messages.js'

/** The search for examples runs after each edit, so it takes few conflicts and few steps. */
const MOST_CONFLICTS = 100
const STEPS = 3000

const CATEGORIES = { 'shift/reduce': 'conflicts-sr', 'reduce/reduce': 'conflicts-rr' } as const

/** Up to the first brace that is not in a literal. */
const BEFORE_ACTION = /^(?:'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"|[^{])*/

/** Marks both rules of each conflict that the grammar does not expect. */
export function markConflicts(automaton: Automaton, job: Job): Problem[] {
  const excessive = findSurprises(automaton).filter(({ found, expected }) => found > (expected ?? 0))
  const conflicts = [...new Set(excessive.flatMap((surprise) => surprise.conflicts))]
  const found = explainConflicts(automaton, { steps: STEPS, conflicts, limit: MOST_CONFLICTS + 1 })
  const { levels } = new Diagnostics(job.options.warnings)
  const adviser = new Adviser(automaton)

  const problems = found.slice(0, MOST_CONFLICTS).flatMap((counterexample): Problem[] => {
    const category = CATEGORIES[counterexample.kind]
    const severity = levels.of(category)
    if (severity === 'off') return []
    return marksOf(automaton, counterexample, adviser, job).map((mark) => ({ ...mark, severity, category }))
  })
  if (found.length <= MOST_CONFLICTS || problems.length === 0) return problems
  const message = `only the first ${MOST_CONFLICTS} conflicts are marked; the report has them all`
  return [...problems, { ...problems[0], message, related: [], fixes: [] }]
}

function marksOf(
  automaton: Automaton,
  counterexample: Counterexample,
  adviser: Adviser,
  job: Job,
): Omit<Problem, 'severity'>[] {
  const { grammar } = automaton
  const [{ message: example }] = briefNotes(grammar, counterexample)
  const advice = adviser.advise(counterexample)
  const message = advice ? `${example}\nHint: ${advice}.` : example
  const fixes = conflictFixes(grammar, counterexample, adviser.ielrRemoves(counterexample), job)
  const sides = counterexample.readings.map(({ rule, action }) => ({
    ...placeOf(grammar.rules[rule], job),
    message: `the ${action === 'shift' ? 'shift' : 'reduction'} is in this rule`,
  }))
  const [first, second] = sides
  if (first.start === second.start) return [{ ...first, message, related: [], fixes }]
  return sides.map((side) => ({ ...side, message, related: [side === first ? second : first], fixes }))
}

/** A rule's symbols: its action may run over many lines, and has no part in the conflict. */
function placeOf({ span }: Rule, { path }: Job): Place {
  const [symbols] = BEFORE_ACTION.exec(textOf(span))!
  return { path, start: span.start, end: span.start + Math.max(symbols.trimEnd().length, 1) }
}
