import { rulesUselessInParser } from '../../automaton/useless.js'
import type { Grammar, GrammarSymbol, Rule } from '../../grammar/grammar.js'
import { escapeMarkup } from '../escape.js'
import { railroadSvg } from '../railroad/index.js'
import type { Report } from '../report.js'
import { tagOf } from '../spelling.js'
import { listedTokens, symbolUses, unusedTokens } from '../symbol-uses.js'
import { foldIfLong, ruleLink, ruleLinks, ruleMarkup, symbolMarkup } from './markup.js'

/** A card for each nonterminal, with its rules and its railroad diagram. */
export function* grammarSection({ automaton, grammar }: Report): Generator<string> {
  const { symbols, tokenCount, rules, useless } = grammar
  const uses = symbolUses(grammar)
  const neverReduced = new Set(rulesUselessInParser(automaton))
  const href = (symbol: number): string | undefined =>
    symbol >= tokenCount && symbol < symbols.length ? `#symbol-${symbol}` : undefined
  yield '<h2 id="grammar">Grammar</h2>'
  for (const symbol of symbols.slice(tokenCount)) {
    const { left, right } = uses[symbol.id]
    const lines = left.map((id) => ruleLine(grammar, rules[id], neverReduced.has(rules[id])))
    const links = foldIfLong(right.length, 'rule', ruleLinks(right))
    const usedIn = right.length > 0 ? `used in ${links}` : ''
    const heading = `<h3>${escapeMarkup(symbol.name)}</h3>${tagMarkup(grammar, symbol)}`
    yield `<section id="symbol-${symbol.id}">
<header>${heading}<div class="aside">${usedIn}</div></header>
<div class="halves"><ol class="rules">${lines.join('\n')}</ol>
<div class="diagram">${railroadSvg(grammar, symbol.id, { href })}</div></div></section>`
  }
  if (useless.rules.length === 0) return
  const uselessLines = useless.rules.map((rule) => ruleLine(grammar, rule, false))
  yield `<section><header><h3>Rules useless in grammar</h3></header>
<ol class="rules">${uselessLines.join('\n')}</ol></section>`
}

function ruleLine(grammar: Grammar, rule: Rule, neverReduced: boolean): string {
  let text = ruleMarkup(grammar, rule)
  if (rule.hasPrec) {
    text += ` <span class="faint">%prec</span> ${symbolMarkup(grammar, rule.precedenceToken!)}`
  }
  if (neverReduced) text += ' <span class="badge">useless due to conflicts</span>'
  return `<li id="rule-${rule.id}">${ruleLink(rule.id, String(rule.id))}<div>${text}</div></li>`
}

function tagMarkup(grammar: Grammar, symbol: GrammarSymbol): string {
  const tag = tagOf(grammar, symbol)
  return tag && ` <code class="faint">${escapeMarkup(`<${tag}>`)}</code>`
}

export function tokenSection({ grammar }: Report): string {
  const uses = symbolUses(grammar)
  const unused = new Set(unusedTokens(grammar))
  const rows = listedTokens(grammar).map((token) => {
    const { id, code, precedence } = token
    const cells = [
      symbolMarkup(grammar, id) + tagMarkup(grammar, token),
      code,
      precedence ? `${precedence.level} %${precedence.associativity}` : '',
      unused.has(token) ? '<span class="faint">unused</span>' : ruleLinks(uses[id].right),
    ]
    return `<tr>${cells.map((cell) => `<td>${cell}</td>`).join('')}</tr>`
  })
  return `<h2 id="tokens">Tokens</h2>
<section><table class="tokens"><tr><th>Token</th><th>Code</th><th>Precedence</th><th>Rules</th></tr>
${rows.join('\n')}</table></section>`
}
