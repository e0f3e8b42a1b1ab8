import type { Diagnostics } from '../diagnostics/diagnostics.js'
import type { Grammar, SymbolId } from '../grammar/grammar.js'
import { Mentions, tokensInRules } from './mentions.js'
import type { Matcher, Scanner } from './scanner.js'

/** Warns of a rule that can never match, and of a token that no rule can return. */
export function checkCoverage(scanner: Scanner, grammar: Grammar, diagnostics: Diagnostics): void {
  const live = scanner.matchers.filter((_, label) => scanner.winners.has(label))
  const liveRules = new Set([...live.map(({ rule }) => rule), ...scanner.endRules])
  for (const rule of scanner.syntax.rules) {
    if (rule.trigger !== '<<LITERALS>>' && !liveRules.has(rule)) {
      diagnostics.warn('other', rule.span, 'rule cannot be matched')
    }
  }

  const mentions = new Mentions(scanner.syntax, grammar)
  // `[-+] return yytext` has become a matcher for each of its tokens, so its action never runs.
  const withActions = live.filter(({ token }) => token === undefined)
  const running = [...withActions.map(({ rule }) => rule), ...scanner.endRules]
  if (running.some((rule) => rule?.action && mentions.computing.has(rule.action))) return
  const given = new Set(live.map(({ token }) => token))
  const literals = new Map<SymbolId | undefined, Matcher>()
  for (const matcher of scanner.matchers) literals.set(matcher.token, matcher)
  for (const token of tokensInRules(grammar)) {
    if (given.has(token.id) || mentions.spells(token)) continue
    const span = literals.get(token.id)?.rule.span
    const advice = 'an earlier rule matches its text; move this one up'
    const notes = span ? [{ message: advice, span }] : []
    const message = `no scanner rule can return the token ${token.name}`
    diagnostics.warn('other', token.span, message, { notes })
  }
}
