import type { Automaton, State, StateId } from '../../automaton/automaton.js'
import { isAcceptRule } from '../../automaton/items.js'
import { counted } from '../../diagnostics/wording.js'
import { escapeMarkup } from '../escape.js'
import type { Report } from '../report.js'
import { reasonFor } from '../spelling.js'
import {
  conflictBadge,
  foldIfLong,
  LONG_LIST,
  ruleLink,
  ruleMarkup,
  stateLink,
  symbolMarkup,
  symbolsMarkup,
} from './markup.js'
import { ShiftLists, type ShiftList } from './shift-lists.js'

/** A card for each state: its items on one side, its actions on the other. */
export function* stateSection(report: Report): Generator<string> {
  const predecessors = predecessorsOf(report.automaton)
  const shiftLists = new ShiftLists()
  yield '<h2 id="states">States</h2>'
  for (const state of report.automaton.states) {
    const conflicts = report.conflictsByState.get(state.id)
    const badge = conflicts ? conflictBadge(conflicts) : ''
    const actions = [
      shiftTable(report, shiftLists.of(state)),
      reductionTable(report, state),
      transitionTable(report, Array.from(state.gotos), 'go to', 'goto'),
      resolutionTable(report, state),
    ]
    const aside = `<div class="aside">${origins(predecessors[state.id])}</div>`
    const halves = `${itemList(report, state)}<div class="actions">${actions.join('')}</div>`
    yield `<section id="state-${state.id}">
<header><h3>State ${state.id}</h3>${badge}${aside}</header>
<div class="halves">${halves}</div></section>`
  }
}

function predecessorsOf({ states }: Automaton): StateId[][] {
  const predecessors = states.map((): StateId[] => [])
  for (const { id, shifts, gotos } of states) {
    for (const target of [...shifts, ...gotos]) predecessors[target].push(id)
  }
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
    let text = ruleMarkup(grammar, rule, dot)
    if (lookaheads) {
      const tokens = foldIfLong(lookaheads.length, 'lookahead', `[${names(report, lookaheads)}]`)
      text += ` <div class="lookaheads">${tokens}</div>`
    }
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
  const rows = targets.map((to) => {
    return row(symbolMarkup(grammar, automaton.states[to].symbol), `${verb} ${stateLink(to)}`)
  })
  return foldIfLong(rows.length, noun, table(rows))
}

function reductionTable(report: Report, state: State): string {
  const { grammar } = report
  const rows = state.errors.map((token) => row(symbolMarkup(grammar, token), 'error (nonassociative)'))
  const tokens = (list: readonly number[]): string => {
    return foldIfLong(list.length, 'token', symbolsMarkup(grammar, list))
  }
  const badge = `<span class="badge">${grammar.settings.glr ? 'also tried' : 'discarded'}</span>`
  for (const { rule, isDefault, won, lost } of report.outcomes(state)) {
    const lhs = symbolMarkup(grammar, grammar.rules[rule].lhs)
    const reduction = `reduce by ${ruleLink(rule)} to ${lhs}`
    const action = isAcceptRule(grammar, rule) ? '<b>accept</b>' : reduction
    if (lost.length > 0) rows.push(row(tokens(lost), `${action} ${badge}`))
    if (isDefault) rows.push(row('<i class="faint">default</i>', action))
    else if (won.length > 0) rows.push(row(tokens(won), action))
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
  const summary = `${counted(rows.length, 'conflict')} settled by precedence`
  return `<details><summary>${summary}</summary>${table(rows)}</details>`
}

function row(symbol: string, action: string): string {
  return `<tr><td>${symbol}</td><td>${action}</td></tr>`
}

function table(rows: readonly string[]): string {
  return rows.length > 0 ? `<table>${rows.join('\n')}</table>` : ''
}
