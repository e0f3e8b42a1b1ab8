import type { State } from '../automaton/automaton.js'
import { isAcceptRule } from '../automaton/items.js'
import { rulesUselessInParser } from '../automaton/useless.js'
import type { Grammar, GrammarSymbol, Rule, SymbolId } from '../grammar/grammar.js'
import { escapeMarkup } from './escape.js'
import type { Report } from './report.js'
import { reasonFor, tagOf } from './spelling.js'
import { listedTokens, unusedTokens } from './symbol-uses.js'

/** The release of Bison whose schema this is. */
const SCHEMA_VERSION = '3.8.2'

/** The report in Bison's XML schema, which always has item sets, lookaheads and solved conflicts. */
export function* xmlReport(report: Report): Generator<string> {
  const { automaton, grammar } = report
  const symbols = [...grammar.symbols, ...grammar.useless.symbols]
  const names = symbols.map(({ name }) => escapeMarkup(name))
  yield `<?xml version="1.0"?>\n\n<bison-xml-report version="${SCHEMA_VERSION}">\n`
  yield `  <filename>${escapeMarkup(grammar.file.name)}</filename>\n`
  yield indent(grammarElement(report, names), '  ')
  yield '\n  <automaton>'
  for (const state of automaton.states) {
    yield `\n${indent(stateElement(report, state, names), '    ')}`
  }
  yield '  </automaton>\n</bison-xml-report>'
}

/** By symbol, escaped. */
type Names = readonly string[]

function grammarElement({ automaton, grammar }: Report, names: Names): string[] {
  const { symbols, tokenCount, rules, useless } = grammar
  const uselessInParser = new Set(rulesUselessInParser(automaton))
  const unused = new Set(unusedTokens(grammar))
  const usefulnessOf = (rule: Rule): string => (uselessInParser.has(rule) ? 'useless-in-parser' : 'useful')
  const ruleElements = [
    ...rules.flatMap((rule) => ruleElement(rule, usefulnessOf(rule), names)),
    ...useless.rules.flatMap((rule) => ruleElement(rule, 'useless-in-grammar', names)),
  ]
  const terminals = listedTokens(grammar).map((token) =>
    symbolElement(grammar, token, unused.has(token) ? 'unused-in-grammar' : 'useful'),
  )
  const nonterminals = [
    ...symbols.slice(tokenCount).map((symbol) => symbolElement(grammar, symbol, 'useful')),
    ...useless.symbols.map((symbol) => symbolElement(grammar, symbol, 'useless-in-grammar')),
  ]
  return element('grammar', [
    ...element('rules', ruleElements),
    ...element('terminals', terminals),
    ...element('nonterminals', nonterminals),
  ])
}

function ruleElement({ id, lhs, rhs, hasPrec, precedenceToken }: Rule, usefulness: string, names: Names): string[] {
  const prec = hasPrec ? ` percent_prec="${names[precedenceToken!]}"` : ''
  const children = [
    `<lhs>${names[lhs]}</lhs>`,
    ...element('rhs', rhs.length > 0 ? symbolList(rhs, names) : ['<empty/>']),
  ]
  return element('rule', children, ` number="${id}" usefulness="${usefulness}"${prec}`)
}

function symbolElement(grammar: Grammar, symbol: GrammarSymbol, usefulness: string): string {
  const { id, code, name, precedence } = symbol
  const type = escapeMarkup(tagOf(grammar, symbol))
  const common = `name="${escapeMarkup(name)}" type="${type}" usefulness="${usefulness}"`
  if (id >= grammar.tokenCount) return `<nonterminal symbol-number="${id}" ${common}/>`
  const level = precedence ? ` prec="${precedence.level}" assoc="${precedence.associativity}"` : ''
  return `<terminal symbol-number="${id}" token-number="${code}" ${common}${level}/>`
}

function stateElement(report: Report, state: State, names: Names): string[] {
  const items = report.items(state, true).flatMap(({ rule, dot, lookaheads }) => {
    const children = lookaheads
      ? ['<lookaheads>', ...symbolList(lookaheads, names).map((line) => `  ${line}`), '</lookaheads>']
      : []
    return element('item', children, ` rule-number="${rule.id}" dot="${dot}"`)
  })
  const resolutions = state.resolutions.map((resolution) => {
    const { rule, token, outcome } = resolution
    const reason = escapeMarkup(reasonFor(report.grammar, resolution))
    const attributes = `rule="${rule}" symbol="${names[token]}" type="${outcome}"`
    return `<resolution ${attributes}>${reason}</resolution>`
  })
  const children = [
    ...element('itemset', items),
    ...actionsElement(report, state, names),
    ...element('solved-conflicts', resolutions),
  ]
  return element('state', children, ` number="${state.id}"`)
}

function actionsElement(report: Report, state: State, names: Names): string[] {
  const { grammar, states } = report.automaton
  const transitions = [...state.shifts, ...state.gotos].map((target) => {
    const { symbol } = states[target]
    const type = symbol < grammar.tokenCount ? 'shift' : 'goto'
    return `<transition type="${type}" symbol="${names[symbol]}" state="${target}"/>`
  })
  const errors = state.errors.map((token) => `<error symbol="${names[token]}">nonassociative</error>`)
  const reductions = report.reductionEntries(state).map(({ token, rule, enabled }) => {
    const symbol = token === undefined ? '$default' : names[token]
    const action = isAcceptRule(grammar, rule) ? 'accept' : rule
    return `<reduction symbol="${symbol}" rule="${action}" enabled="${enabled}"/>`
  })
  return element('actions', [
    ...element('transitions', transitions),
    ...element('errors', errors),
    ...element('reductions', reductions),
  ])
}

function symbolList(symbols: readonly SymbolId[], names: Names): string[] {
  return symbols.map((symbol) => `<symbol>${names[symbol]}</symbol>`)
}

function element(name: string, children: readonly string[], attributes = ''): string[] {
  if (children.length === 0) return [`<${name}${attributes}/>`]
  return [`<${name}${attributes}>`, ...children.map((line) => `  ${line}`), `</${name}>`]
}

function indent(lines: readonly string[], margin: string): string {
  return margin + lines.join(`\n${margin}`)
}
