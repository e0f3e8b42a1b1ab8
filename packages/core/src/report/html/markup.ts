// The pieces that the sections of the page share. Each is markup, with the user's text escaped.
import type { Conflict, StateId } from '../../automaton/automaton.js'
import { countConflicts } from '../../automaton/conflicts.js'
import { counted } from '../../diagnostics/wording.js'
import type { Grammar, Rule, RuleId, SymbolId } from '../../grammar/grammar.js'
import { escapeMarkup } from '../escape.js'
import { conflictSummary, DOT, nameOf, rhsWords } from '../spelling.js'

export function stateLink(state: StateId, text = `state ${state}`): string {
  return `<a href="#state-${state}">${text}</a>`
}

export function ruleLink(rule: RuleId, text = `rule ${rule}`): string {
  return `<a href="#rule-${rule}">${text}</a>`
}

export function ruleLinks(rules: readonly RuleId[]): string {
  return rules.map((rule) => ruleLink(rule, String(rule))).join(' ')
}

export function conflictBadge(conflicts: readonly Conflict[]): string {
  return `<span class="badge">${conflictSummary(countConflicts(conflicts))}</span>`
}

/** A nonterminal links to its rules. */
export function symbolMarkup(grammar: Grammar, symbol: SymbolId): string {
  const name = escapeMarkup(nameOf(grammar, symbol))
  if (symbol < grammar.tokenCount) return `<span class="token">${name}</span>`
  return symbol < grammar.symbols.length ? `<a href="#symbol-${symbol}">${name}</a>` : name
}

export function symbolsMarkup(grammar: Grammar, symbols: readonly SymbolId[]): string {
  return symbols.map((symbol) => symbolMarkup(grammar, symbol)).join(' ')
}

export function ruleMarkup(grammar: Grammar, rule: Rule, dot?: number): string {
  const words = rhsWords(rule, dot, (symbol) => symbolMarkup(grammar, symbol))
  const rhs = words.map((word) => (word === DOT ? `<b class="dot">${DOT}</b>` : word)).join(' ')
  return `${symbolMarkup(grammar, rule.lhs)}: ${rhs}`
}

/** More members than this make a list fold away. */
export const LONG_LIST = 16

export function foldIfLong(count: number, noun: string, markup: string): string {
  if (count <= LONG_LIST) return markup
  return `<details><summary>${counted(count, noun)}</summary>${markup}</details>`
}
