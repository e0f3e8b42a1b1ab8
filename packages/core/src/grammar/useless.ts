import type { Diagnostics } from '../diagnostics/diagnostics.js'
import { derivable } from './derivable.js'
import type { DraftRule, DraftSymbol } from './draft.js'
import type { DraftStart } from './starts.js'

export interface Useful {
  readonly nonterminals: ReadonlySet<DraftSymbol>
  readonly rules: ReadonlySet<DraftRule>
}

/** What takes part in deriving some sentence: first drop what derives none, then what `rules[0]` cannot reach. */
export function findUseful(
  rules: readonly DraftRule[],
  starts: readonly DraftStart[],
  diagnostics: Diagnostics,
): Useful {
  const productive = derivable(rules, isToken)
  for (const { symbol, span } of starts) {
    if (!productive.has(symbol)) diagnostics.error(span, `the start symbol ${symbol.name} derives no sentence`)
  }

  const rulesOf = new Map<DraftSymbol, DraftRule[]>()
  for (const rule of rules) {
    if (!rule.rhs.every((symbol) => isToken(symbol) || productive.has(symbol))) continue
    if (!rulesOf.get(rule.lhs)?.push(rule)) rulesOf.set(rule.lhs, [rule])
  }
  const useful = { nonterminals: new Set([rules[0].lhs]), rules: new Set<DraftRule>() }
  for (const nonterminal of useful.nonterminals) {
    for (const rule of rulesOf.get(nonterminal) ?? []) {
      useful.rules.add(rule)
      for (const symbol of rule.rhs) if (!isToken(symbol)) useful.nonterminals.add(symbol)
    }
  }
  return useful
}

export function warnOfUseless(
  nonterminals: readonly DraftSymbol[],
  rules: readonly DraftRule[],
  diagnostics: Diagnostics,
): void {
  const summarize = (parts: readonly (DraftSymbol | DraftRule)[], noun: string): void => {
    if (parts.length === 0) return
    const message = `${parts.length} ${noun}${parts.length === 1 ? '' : 's'} useless in grammar`
    diagnostics.warn('other', parts[0].span, message, { wholeFile: true })
  }
  summarize(nonterminals, 'nonterminal')
  summarize(rules, 'rule')
  for (const { name, span, role } of nonterminals) {
    // One that is not even defined has been reported as that.
    if (role !== 'unknown') diagnostics.warn('other', span, `nonterminal useless in grammar: ${name}`)
  }
  const reported = new Set(nonterminals)
  for (const { lhs, span } of rules) if (!reported.has(lhs)) diagnostics.warn('other', span, 'rule useless in grammar')
}

function isToken({ role }: DraftSymbol): boolean {
  return role === 'token'
}
