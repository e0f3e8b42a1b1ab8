import type { Automaton, State, StateId } from '../../automaton/automaton.js'
import { countConflicts } from '../../automaton/conflicts.js'
import { isAcceptRule } from '../../automaton/items.js'
import { counted } from '../../diagnostics/wording.js'
import { escapeMarkup } from '../escape.js'
import type { Report } from '../report.js'
import { conflictSummary, reasonFor } from '../spelling.js'
import { foldIfLong, LONG_LIST, ruleLink, ruleMarkup, stateLink, symbolMarkup, symbolsMarkup } from './markup.js'
import { ShiftLists, type ShiftList } from './shift-lists.js'

/** A card for each state: its items on one side, its actions on the other. */
export function* stateSection(report: Report): Generator<string> {
  const predecessors = predecessorsOf(report.automaton)
  const shiftLists = new ShiftLists()
  yield '<h2 id="states">States</h2>'
  for (const state of report.automaton.states) {
    const conflicts = report.conflictsByState.get(state.id)
    const badge = conflicts ? `<span class="badge">${conflictSummary(countConflicts(conflicts))}</span>` : ''
    const actions = [
      shiftTable(report, shiftLists.of(state)),
      reductionTable(report, state),
      transitionTable(report, Array.from(state.gotos), 'go to', 'goto'),
      resolutionTable(report, state),
    ]
    yield `<section id="state-${state.id}">
<header><h3>State ${state.id}</h3>${badge}<div class="aside">${origins(predecessors[state.id])}</div></header>
<div class="halves">${itemList(report, state)}<div class="actions">${actions.join('')}</div></div></section>`
  }
}

function predecessorsOf({ states }: Automaton): StateId[][] {
  const predecessors = states.map((): StateId[] => [])
  for (const { id, shifts, gotos } of states) for (const target of [...shifts, ...gotos]) predecessors[target].push(id)
  return predecessors
}

function origins(states: readonly StateId[]): string {
  if (states.length === 0) return ''
  const shown = states.length > LONG_LIST ? states.slice(0, LONG_LIST / 2) : states
  const more = shown === states ? '' : ` and ${states.length - shown.length} more`
  return `from ${shown.map((state) => stateLink(state, String(state))).join(' ')}${more}`
}

function itemList(report: Report, state: State): string {
  const { grammar } = report
  const lines = report.items(state).map(({ rule, dot, lookaheads }) => {
    const tokens = lookaheads && foldIfLong(lookaheads.length, 'lookahead', `[${names(report, lookaheads)}]`)
    const text = ruleMarkup(grammar, rule, dot) + (tokens ? ` <div class="lookaheads">${tokens}</div>` : '')
    return `<li>${ruleLink(rule.id, String(rule.id))}<div>${text}</div></li>`
  })
  return `<ol class="rules">${lines.join('\n')}</ol>`
}

function names({ grammar }: Report, tokens: readonly number[]): string {
  return escapeMarkup(tokens.map((token) => grammar.symbols[token].name).join(', '))
}

function shiftTable(report: Report, { like, without, own }: ShiftList): string {
  const table = transitionTable(report, own, 'shift to', 'shift')
  if (like === undefined) return table
  const lacking = without.map((target) => report.automaton.states[target].symbol)
  const except = lacking.length > 0 ? `, but not on ${symbolsMarkup(report.grammar, lacking)}` : ''
  return `<p>shifts as ${stateLink(like)} does${except}</p>${table}`
}

function transitionTable(
  { automaton, grammar }: Report,
  targets: readonly StateId[],
  verb: string,
  noun: string,
): string {
  const rows = targets.map((to) => row(symbolMarkup(grammar, automaton.states[to].symbol), `${verb} ${stateLink(to)}`))
  return foldIfLong(rows.length, noun, table(rows))
}

function reductionTable(report: Report, state: State): string {
  const { grammar } = report
  const rows = state.errors.map((token) => row(symbolMarkup(grammar, token), 'error (nonassociative)'))
  const tokens = (list: readonly number[]): string => foldIfLong(list.length, 'token', symbolsMarkup(grammar, list))
  for (const { rule, isDefault, won, lost } of report.outcomes(state)) {
    const lhs = symbolMarkup(grammar, grammar.rules[rule].lhs)
    const action = isAcceptRule(grammar, rule) ? '<b>accept</b>' : `reduce by ${ruleLink(rule)} to ${lhs}`
    const verdict = grammar.settings.glr ? 'also tried' : 'discarded'
    if (lost.length > 0) rows.push(row(tokens(lost), `${action} <span class="badge">${verdict}</span>`))
    if (isDefault || won.length > 0) rows.push(row(isDefault ? '<i class="faint">default</i>' : tokens(won), action))
  }
  return table(rows)
}

function resolutionTable({ grammar }: Report, { resolutions }: State): string {
  if (resolutions.length === 0) return ''
  const rows = resolutions.map((resolution) => {
    const { rule, token, outcome } = resolution
    const reason = `<span class="faint">${escapeMarkup(reasonFor(grammar, resolution))}</span>`
    return row(symbolMarkup(grammar, token), `against ${ruleLink(rule)}: ${outcome} ${reason}`)
  })
  return `<details><summary>${counted(rows.length, 'conflict')} settled by precedence</summary>${table(rows)}</details>`
}

function row(symbol: string, action: string): string {
  return `<tr><td>${symbol}</td><td>${action}</td></tr>`
}

function table(rows: readonly string[]): string {
  return rows.length > 0 ? `<table>${rows.join('\n')}</table>` : ''
}
