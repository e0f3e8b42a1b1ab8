import type { Resolution, State } from '../../automaton/automaton.js'
import { isAcceptRule } from '../../automaton/items.js'
import type { Grammar } from '../../grammar/grammar.js'
import { describeConflict, formatCounterexample, type Counterexample } from '../counterexamples/index.js'
import type { ReductionEntry, Report } from '../report.js'
import { nameOf, reasonFor, ruleLine, tokenList } from '../spelling.js'

export function stateSection(report: Report, state: State, examples: readonly Counterexample[]): string[] {
  const { grammar, parts } = report
  const paragraphs = [
    itemLines(report, state).map((line) => `  ${line}`),
    columns(Array.from(state.shifts, (target) => [report.labelOf(target), `shift, and go to state ${target}`])),
    columns(state.errors.map((token) => [nameOf(grammar, token), 'error (nonassociative)'])),
    columns(report.reductionEntries(state).map((entry) => reductionRow(grammar, entry))),
    columns(Array.from(state.gotos, (target) => [report.labelOf(target), `go to state ${target}`])),
    parts.has('solved') ? state.resolutions.map((resolution) => resolutionLine(grammar, resolution)) : [],
    examples.flatMap((example) => exampleLines(grammar, example)),
  ]
  return [`State ${state.id}`, ...paragraphs.flatMap((lines) => (lines.length > 0 ? ['', lines.join('\n')] : []))]
}

/** A state's items, with the lookaheads if they were asked for. */
export function itemLines(report: Report, state: State): string[] {
  const { grammar, parts } = report
  return report.items(state).map(({ rule, dot, lookaheads }, index, all) => {
    const line = ruleLine(grammar, rule, index > 0 ? all[index - 1].rule : undefined, dot)
    return lookaheads && parts.has('lookaheads') ? `${line}  ${tokenList(grammar, lookaheads)}` : line
  })
}

type Row = readonly [symbol: string, action: string]

function columns(rows: readonly Row[]): string[] {
  const width = rows.reduce((widest, [symbol]) => Math.max(widest, symbol.length), 0)
  return rows.map(([symbol, action]) => `    ${symbol.padEnd(width)}  ${action}`)
}

function reductionRow(grammar: Grammar, { token, rule, enabled }: ReductionEntry): Row {
  const lhs = nameOf(grammar, grammar.rules[rule].lhs)
  const action = isAcceptRule(grammar, rule) ? 'accept' : `reduce using rule ${rule} (${lhs})`
  return [token === undefined ? '$default' : nameOf(grammar, token), enabled ? action : `[${action}]`]
}

function resolutionLine(grammar: Grammar, resolution: Resolution): string {
  const { rule, token, outcome } = resolution
  const result = `${outcome === 'error' ? 'an error' : outcome} (${reasonFor(grammar, resolution)})`
  return `    Conflict between rule ${rule} and token ${nameOf(grammar, token)} resolved as ${result}.`
}

function exampleLines(grammar: Grammar, example: Counterexample): string[] {
  const readings = example.kind === 'shift/reduce' ? example.readings.toReversed() : example.readings
  return [
    `    ${describeConflict(grammar, example)}:`,
    ...readings.map(({ rule, dot }) => `      ${ruleLine(grammar, grammar.rules[rule], undefined, dot)}`),
    ...formatCounterexample(example).map((line) => `      ${line}`),
    '',
  ]
}
