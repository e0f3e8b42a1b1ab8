import { describeOmissions, explainConflicts } from '../counterexamples/index.js'
import { groupByState, type Report } from '../report.js'
import { grammarSections } from './grammar-sections.js'
import { stateSection } from './state-section.js'

/** The `.output` file, in Bison's layout, so that tools that read Bison's can read this. */
export function* textReport(report: Report): Generator<string> {
  const { automaton, grammar, parts } = report
  const steps = grammar.settings.limits.counterexampleSteps
  const found = parts.has('counterexamples') ? explainConflicts(automaton, { steps }) : undefined
  const examples = groupByState(found ?? [])
  yield grammarSections(report)
    .map((lines) => lines.join('\n'))
    .join('\n\n\n')
  for (const state of automaton.states) {
    yield `\n\n${stateSection(report, state, examples.get(state.id) ?? []).join('\n')}`
  }
  const omissions = found && describeOmissions(automaton, found)
  if (omissions) yield `\n\nNote: ${omissions}.`
}
