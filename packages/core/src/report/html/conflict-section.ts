import type { Grammar } from '../../grammar/grammar.js'
import {
  describeConflict,
  describeOmissions,
  explainConflicts,
  formatCounterexample,
  type Counterexample,
} from '../counterexamples/index.js'
import { escapeMarkup } from '../escape.js'
import { groupByState, type Report } from '../report.js'
import { conflictBadge, ruleLink, ruleMarkup, stateLink } from './markup.js'

/** The effort spent on examples that nobody asked for. */
const BRIEF_SEARCH = { steps: 2000, limit: 50 }

/** A card for each state with conflicts, with examples. */
export function* conflictSection({ automaton, grammar, parts, conflictsByState }: Report): Generator<string> {
  if (conflictsByState.size === 0) return
  const isDeep = parts.has('counterexamples')
  const search = isDeep ? { steps: grammar.settings.limits.counterexampleSteps } : BRIEF_SEARCH
  const found = explainConflicts(automaton, search)
  const examples = groupByState(found)
  const omissions = isDeep && describeOmissions(automaton, found)
  yield '<h2 id="conflicts">Conflicts</h2>'
  if (omissions) yield `<p>Note: ${omissions}.</p>`
  for (const [state, conflicts] of conflictsByState) {
    const own = examples.get(state) ?? []
    const markup = own.map((example, index) => exampleMarkup(grammar, example, index === 0))
    yield `<section><header><h3>${stateLink(state, `State ${state}`)}</h3>
${conflictBadge(conflicts)}</header>${markup.join('\n')}</section>`
  }
}

function exampleMarkup(grammar: Grammar, example: Counterexample, open: boolean): string {
  const items = example.readings.map(({ rule, dot }) => {
    const text = ruleMarkup(grammar, grammar.rules[rule], dot)
    return `<li>${ruleLink(rule, String(rule))}<div>${text}</div></li>`
  })
  const heading = escapeMarkup(describeConflict(grammar, example))
  const derivations = formatCounterexample(example).map(escapeMarkup).join('\n')
  return `<details class="example"${open ? ' open' : ''}><summary>${heading}</summary>
<ol class="rules">${items.join('')}</ol><pre>${derivations}</pre></details>`
}
