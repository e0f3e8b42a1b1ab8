import type { Automaton } from '../../automaton/automaton.js'
import type { Diagnostics } from '../../diagnostics/diagnostics.js'
import { counted } from '../../diagnostics/wording.js'
import {
  describeConflict,
  describeOmissions,
  explainConflicts,
  formatCounterexample,
  type Counterexample,
} from '../counterexamples/index.js'
import { Adviser } from './advice.js'
import { findSurprises, KIND_NAMES, type Surprise, warnOfIdleExpectations } from './expectations.js'
import { briefNotes, type LocatedNote } from './notes.js'

const CATEGORIES = { shiftReduce: 'conflicts-sr', reduceReduce: 'conflicts-rr' } as const

/** Without `-Wcounterexamples` the search runs on every hot reload, so it is kept short. */
const BRIEF_CONFLICTS = 10
const BRIEF_STEPS = 3000

/** Reports the conflicts that the grammar does not expect. `-Wcounterexamples` explains them all. */
export function reportConflicts(automaton: Automaton, diagnostics: Diagnostics): void {
  warnOfIdleExpectations(automaton.grammar, diagnostics)
  const deep = diagnostics.levels.of('counterexamples') !== 'off'
  const adviser = new Adviser(automaton)
  const surprises = findSurprises(automaton).filter(({ kind, expected }) => {
    const isError = expected !== undefined
    return isError || diagnostics.levels.of(CATEGORIES[kind]) !== 'off'
  })
  const notes = deep ? [] : explainBriefly(automaton, surprises, adviser)
  for (const [index, surprise] of surprises.entries()) {
    reportCount(automaton, surprise, notes[index], diagnostics)
  }
  if (deep) reportCounterexamples(automaton, adviser, diagnostics)
}

function reportCount(
  { grammar }: Automaton,
  { kind, found, expected, directive, rule, conflicts }: Surprise,
  notes: readonly LocatedNote[] | undefined,
  diagnostics: Diagnostics,
): void {
  const name = KIND_NAMES[kind]
  const counts = `${found} found, ${expected} expected`
  if (rule) {
    const message = `${name} conflicts for rule ${rule.id}: ${counts}`
    return diagnostics.error(rule.span, message, { notes })
  }
  const span = found === 0 ? directive! : grammar.rules[conflicts[0].rules[0]].span
  const details = { notes, wholeFile: true } as const
  if (expected !== undefined) diagnostics.error(span, `${name} conflicts: ${counts}`, details)
  else diagnostics.warn(CATEGORIES[kind], span, counted(found, `${name} conflict`), details)
}

/** The notes for each surprise. Too few conflicts need no example, and none is given twice. */
function explainBriefly(automaton: Automaton, surprises: readonly Surprise[], adviser: Adviser): LocatedNote[][] {
  const notes: LocatedNote[][] = surprises.map(() => [])
  const excessive = [...surprises.entries()]
    .filter(([, { found, expected }]) => found > (expected ?? 0))
    .toSorted(([, left], [, right]) => left.found - right.found)
  const shown = new Set<string>()
  for (const [position, [index, { kind, conflicts }]] of excessive.entries()) {
    // The room is shared out, smallest need first, so that one kind of conflict cannot hide the other.
    const limit = Math.ceil((BRIEF_CONFLICTS - shown.size) / (excessive.length - position))
    const options = { steps: BRIEF_STEPS, conflicts, limit, kind: KIND_NAMES[kind] }
    for (const counterexample of explainConflicts(automaton, options)) {
      const { state, tokens, readings } = counterexample
      const key = String([state, tokens, readings.map(({ rule }) => rule)])
      if (shown.has(key)) continue
      shown.add(key)
      notes[index].push(...briefNotes(automaton.grammar, counterexample))
      notes[index].push(...adviceNotes(adviser, counterexample))
    }
  }
  if (automaton.conflicts.length > 0) {
    const message = "Rerun with '-Wcounterexamples' for a deeper search and full derivations."
    notes.at(-1)?.push({ message })
  }
  return notes
}

function reportCounterexamples(automaton: Automaton, adviser: Adviser, diagnostics: Diagnostics): void {
  const { grammar } = automaton
  const steps = grammar.settings.limits.counterexampleSteps
  const counterexamples = explainConflicts(automaton, { steps })
  for (const counterexample of counterexamples) {
    const { span } = grammar.rules[counterexample.readings[1].rule]
    const notes = [
      { message: formatCounterexample(counterexample).join('\n') },
      ...adviceNotes(adviser, counterexample),
    ]
    const message = describeConflict(grammar, counterexample)
    diagnostics.warn('counterexamples', span, message, { notes, wholeFile: true })
  }
  const omissions = describeOmissions(automaton, counterexamples)
  if (omissions) {
    diagnostics.warn('counterexamples', grammar.file.span(0), omissions, { wholeFile: true })
  }
}

function adviceNotes(adviser: Adviser, counterexample: Counterexample): LocatedNote[] {
  const advice = adviser.advise(counterexample)
  return advice ? [{ message: `Hint: ${advice}.` }] : []
}
