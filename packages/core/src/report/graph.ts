import type { State } from '../automaton/automaton.js'
import { isAcceptRule } from '../automaton/items.js'
import type { RuleId, SymbolId } from '../grammar/grammar.js'
import { escapeDot } from './escape.js'
import type { Report } from './report.js'
import { tokenList } from './spelling.js'
import { itemLines } from './text/state-section.js'

/** Light blue, green and red in Graphviz's scheme `paired6`. */
const FILL = { accepting: 1, reducing: 3, discarded: 5 }

/** The automaton for Graphviz. Nodes have the names that Bison gives them. */
export function* graphReport(report: Report): Generator<string> {
  const labels = report.grammar.symbols.map(({ name }) => escapeDot(name))
  const { states } = report.automaton
  yield `digraph "${escapeDot(report.grammar.file.name)}"\n{`
  yield '  node [fontname = courier, shape = box, colorscheme = paired6]\n  edge [fontname = courier]\n'
  for (const state of states) {
    const edges = (targets: Int32Array, style: string): string[] =>
      Array.from(targets, (to) => {
        return `  ${state.id} -> ${to} [style=${style} label="${labels[states[to].symbol]}"]`
      })
    // `\l` ends a line and aligns it to the left.
    const items = itemLines(report, state).map((line) => `${escapeDot(line)}\\l`)
    yield [
      `  ${state.id} [label="State ${state.id}\\n\\l${items.join('')}"]`,
      ...edges(state.shifts, 'solid'),
      ...edges(state.gotos, 'dotted'),
      ...reductionLines(report, state),
    ].join('\n')
  }
  yield '}'
}

/** The edge to a default reduction has no label. */
function reductionLines(report: Report, state: State): string[] {
  const { grammar } = report
  const diamond = (rule: RuleId, tokens: readonly SymbolId[], role: keyof typeof FILL): string[] => {
    const node = `"${state.id}R${rule}${role === 'discarded' ? 'd' : ''}"`
    const label = tokens.length > 0 ? `label="${escapeDot(tokenList(grammar, tokens))}", ` : ''
    const text = role === 'accepting' ? 'Acc' : `R${rule}`
    return [
      `  ${state.id} -> ${node} [${label}style=solid]`,
      `  ${node} [label="${text}", fillcolor=${FILL[role]}, shape=diamond, style=filled]`,
    ]
  }
  return report.outcomes(state).flatMap(({ rule, isDefault, won, lost }) => {
    const role = isAcceptRule(grammar, rule) ? 'accepting' : 'reducing'
    return [
      ...(lost.length > 0 ? diamond(rule, lost, 'discarded') : []),
      ...(isDefault || won.length > 0 ? diamond(rule, isDefault ? [] : won, role) : []),
    ]
  })
}
