import type { Resolution, State } from '../../automaton/automaton.js'
import { isAcceptRule } from '../../automaton/items.js'
import type { Grammar } from '../../grammar/grammar.js'
import { describeConflict, formatCounterexample, type Counterexample } from '../counterexamples/index.js'
import type { ReductionEntry, Report } from '../report.js'
import { nameOf, reasonFor, ruleLine, tokenList } from '../spelling.js'

export function stateSection(report: Report, state: State, examples: readonly Counterexample[]): string[] {
  const { grammar, parts } = report
  const transitions = (targets: Int32Array, verb: string): string[] =>
    columns(Array.from(targets, (target) => [report.labelOf(target), `${verb} state ${target}`]))
  const solved = parts.has('solved') ? state.resolutions : []
  const paragraphs = [
    itemLines(report, state).map((line) => `  ${line}`),
    transitions(state.shifts, 'shift, and go to'),
    columns(state.errors.map((token) => [nameOf(grammar, token), 'error (nonassociative)'])),
    columns(report.reductionEntries(state).map((entry) => reductionRow(grammar, entry))),
    transitions(state.gotos, 'go to'),
    solved.map((resolution) => resolutionLine(grammar, resolution)),
    examples.flatMap((example) => exampleLines(grammar, example)),
  ]
  const filled = paragraphs.filter((lines) => lines.length > 0)
  return [`State ${state.id}`, ...filled.flatMap((lines) => ['', lines.join('\n')])]
}

/** A state's items, with the lookaheads if they were asked for. */
export function itemLines(report: Report, state: State): string[] {
  const { grammar, parts } = report
  return report.items(state).map(({ rule, dot, lookaheads }, index, all) => {
    const line = ruleLine(grammar, rule, index > 0 ? all[index - 1].rule : undefined, dot)
    if (!lookaheads || !parts.has('lookaheads')) return line
    return `${line}  ${tokenList(grammar, lookaheads)}`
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
  const symbol = token === undefined ? '$default' : nameOf(grammar, token)
  return [symbol, enabled ? action : `[${action}]`]
}

function resolutionLine(grammar: Grammar, resolution: Resolution): string {
  const { rule, token, outcome } = resolution
  const choice = `rule ${rule} and token ${nameOf(grammar, token)}`
  const result = outcome === 'error' ? 'an error' : outcome
  return `    Conflict between ${choice} resolved as ${result} (${reasonFor(grammar, resolution)}).`
}

function exampleLines(grammar: Grammar, example: Counterexample): string[] {
  const { kind, readings } = example
  const ordered = kind === 'shift/reduce' ? readings.toReversed() : readings
  const items = ordered.map(({ rule, dot }) => ruleLine(grammar, grammar.rules[rule], undefined, dot))
  return [
    `    ${describeConflict(grammar, example)}:`,
    ...items.map((line) => `      ${line}`),
    ...formatCounterexample(example).map((line) => `      ${line}`),
    '',
  ]
}
