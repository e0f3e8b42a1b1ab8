import { groupBy } from '../common/groups.js'
import type { Diagnostics } from '../diagnostics/diagnostics.js'
import { counted } from '../diagnostics/wording.js'
import { derivable } from './derivable.js'
import type { DraftRule, DraftSymbol } from './draft.js'
import type { DraftStart } from './starts.js'

interface Useful {
  readonly nonterminals: ReadonlySet<DraftSymbol>
  readonly rules: ReadonlySet<DraftRule>
}

/**
 * The nonterminals and rules that take part in deriving some sentence. First the rules that derive
 * no string of tokens are dropped, and then whatever `$accept` cannot reach through the others.
 */
export function findUseful(rules: readonly DraftRule[]): Useful {
  const productive = derivable(rules, isToken)
  const isProductive = (symbol: DraftSymbol): boolean => isToken(symbol) || productive.has(symbol)
  const productiveRules = rules.filter(({ rhs }) => rhs.every(isProductive))
  const rulesOf = groupBy(productiveRules, ({ lhs }) => lhs)

  const accept = rules[0].lhs
  const reached = new Set(rulesOf.has(accept) ? [accept] : [])
  const usefulRules = new Set<DraftRule>()
  // Iterating over a set also visits what is added on the way.
  for (const nonterminal of reached) {
    for (const rule of rulesOf.get(nonterminal) ?? []) {
      usefulRules.add(rule)
      for (const symbol of rule.rhs) if (!isToken(symbol)) reached.add(symbol)
    }
  }
  return { nonterminals: reached, rules: usefulRules }
}

export function reportUseless(
  nonterminals: readonly DraftSymbol[],
  rules: readonly DraftRule[],
  starts: readonly DraftStart[],
  diagnostics: Diagnostics,
): void {
  const summarize = (parts: readonly (DraftSymbol | DraftRule)[], noun: string): void => {
    if (parts.length === 0) return
    const message = `${counted(parts.length, noun)} useless in grammar`
    diagnostics.warn('other', parts[0].span, message, { wholeFile: true })
  }
  summarize(nonterminals, 'nonterminal')
  summarize(rules, 'rule')
  const useless = new Set(nonterminals)
  const barren = starts.filter(({ symbol }) => useless.has(symbol))
  for (const { symbol, span } of barren) {
    diagnostics.error(span, `the start symbol ${symbol.name} derives no sentence`)
  }
  if (barren.length > 0) return
  for (const { name, span, role, typed } of nonterminals) {
    // One that only a %destructor or %printer names has been reported as undefined.
    if (role === 'unknown' && !typed) continue
    diagnostics.warn('other', span, `nonterminal useless in grammar: ${name}`)
  }
  for (const { lhs, span } of rules) {
    if (!useless.has(lhs)) diagnostics.warn('other', span, 'rule useless in grammar')
  }
}

function isToken({ role }: DraftSymbol): boolean {
  return role === 'token'
}
