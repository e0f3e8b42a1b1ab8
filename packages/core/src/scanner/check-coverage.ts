import type { Diagnostics } from '../diagnostics/diagnostics.js'
import type { Grammar, SymbolId } from '../grammar/grammar.js'
import { returnsIn, type CodeToken } from '../syntax/code/index.js'
import type { Matcher, Scanner } from './scanner.js'
import { Mentions, stringValue, tokensInRules } from './vocabulary.js'

/** Warns of a rule that can never match, and of a token that no rule can return. */
export function checkCoverage(scanner: Scanner, grammar: Grammar, diagnostics: Diagnostics): void {
  const winners = new Set(scanner.dfa.accepts)
  const live = scanner.matchers.filter((_, label) => winners.has(label))
  const liveRules = new Set([...live.map(({ rule }) => rule), ...scanner.endRules])
  for (const rule of scanner.syntax.rules) {
    if (rule.trigger !== '<<LITERALS>>' && !liveRules.has(rule)) {
      diagnostics.warn('other', rule.span, 'rule cannot be matched')
    }
  }

  if (computesTokens(scanner, live, grammar)) return
  const mentions = new Mentions(scanner.syntax, grammar)
  const given = new Set(live.map(({ token }) => token))
  const literals = new Map<SymbolId | undefined, Matcher>(scanner.matchers.map((matcher) => [matcher.token, matcher]))
  for (const token of tokensInRules(grammar)) {
    if (given.has(token.id) || mentions.spells(token)) continue
    const span = literals.get(token.id)?.rule.span
    const notes = span ? [{ message: 'an earlier rule matches its text; move this one up', span }] : []
    diagnostics.warn('other', token.span, `no scanner rule can return the token ${token.name}`, { notes })
  }
}

/** Whether some action returns a value that only running it can tell, and so perhaps any token. */
function computesTokens({ endRules }: Scanner, live: readonly Matcher[], { symbols, settings }: Grammar): boolean {
  const constants = new Set(symbols.map(({ identifier }) => settings.tokenPrefix + identifier))
  const isSpelled = (token: CodeToken): boolean =>
    constants.has(token.text) || token.text === '0' || stringValue(token) !== undefined
  const rules = [...live.flatMap(({ rule, token }) => (token === undefined ? rule : [])), ...endRules]
  const returns = [...new Set(rules.flatMap((rule) => rule?.action ?? []))].flatMap(returnsIn)
  return returns.some(({ value }) => value.length > 1 || !value.every(isSpelled))
}
