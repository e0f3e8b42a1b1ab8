import { countConflicts } from '../../automaton/conflicts.js'
import { rulesUselessInParser } from '../../automaton/useless.js'
import type { Grammar, GrammarSymbol, Rule } from '../../grammar/grammar.js'
import type { Report } from '../report.js'
import { conflictSummary, ruleLine, tagOf } from '../spelling.js'
import { listedTokens, symbolUses, unusedTokens } from '../symbol-uses.js'

/** The sections before the states, each as its lines. Those with nothing to say are left out. */
export function grammarSections({ automaton, grammar, conflictsByState }: Report): string[][] {
  const { symbols, tokenCount, useless } = grammar
  const uses = symbolUses(grammar)
  const terminals = listedTokens(grammar).map((token) =>
    [`    ${declaration(grammar, token)} (${token.code})`, ...uses[token.id].right].join(' '),
  )
  const nonterminals = symbols.slice(tokenCount).flatMap((symbol) => {
    const { left, right } = uses[symbol.id]
    const lines = [`    ${declaration(grammar, symbol)} (${symbol.id})`]
    lines.push(`        on left: ${left.join(' ')}`)
    if (right.length > 0) lines.push(`        on right: ${right.join(' ')}`)
    return lines
  })
  const conflicts = [...conflictsByState].map(([state, own]) => {
    return `State ${state} conflicts: ${conflictSummary(countConflicts(own))}`
  })
  const neverReduced = rulesUselessInParser(automaton)
  return [
    section('Nonterminals useless in grammar', nameLines(useless.symbols)),
    section('Terminals unused in grammar', nameLines(unusedTokens(grammar))),
    section('Rules useless in grammar', ruleLines(grammar, useless.rules)),
    section('Rules useless in parser due to conflicts', ruleLines(grammar, neverReduced)),
    conflicts,
    section('Grammar', ruleLines(grammar, grammar.rules)),
    section('Terminals, with rules where they appear', terminals),
    section('Nonterminals, with rules where they appear', nonterminals),
  ].filter((lines) => lines.length > 0)
}

function section(title: string, lines: readonly string[]): string[] {
  return lines.length > 0 ? [title, '', ...lines] : []
}

function nameLines(symbols: readonly GrammarSymbol[]): string[] {
  return symbols.map(({ name }) => `    ${name}`)
}

function ruleLines(grammar: Grammar, rules: readonly Rule[]): string[] {
  return rules.flatMap((rule, index) => {
    const above = index > 0 ? rules[index - 1] : undefined
    const line = `  ${ruleLine(grammar, rule, above)}`
    return above && above.lhs !== rule.lhs ? ['', line] : [line]
  })
}

function declaration(grammar: Grammar, symbol: GrammarSymbol): string {
  const tag = tagOf(grammar, symbol)
  return tag ? `${symbol.name} <${tag}>` : symbol.name
}
