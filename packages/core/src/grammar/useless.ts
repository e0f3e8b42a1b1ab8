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

/** What takes part in deriving some sentence: first drop what derives none, then what `rules[0]` cannot reach. */
export function findUseful(rules: readonly DraftRule[]): Useful {
  const productive = derivable(rules, isToken)
  const usable = rules.filter(({ rhs }) => rhs.every((symbol) => isToken(symbol) || productive.has(symbol)))
  const rulesOf = groupBy(usable, ({ lhs }) => lhs)
  const useful = { nonterminals: new Set(rulesOf.has(rules[0].lhs) ? [rules[0].lhs] : []), rules: new Set<DraftRule>() }
  for (const nonterminal of useful.nonterminals) {
    for (const rule of rulesOf.get(nonterminal) ?? []) {
      useful.rules.add(rule)
      for (const symbol of rule.rhs) if (!isToken(symbol)) useful.nonterminals.add(symbol)
    }
  }
  return useful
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
  for (const { symbol, span } of barren) diagnostics.error(span, `the start symbol ${symbol.name} derives no sentence`)
  if (barren.length > 0) return
  for (const { name, span, role, typed } of nonterminals) {
    // One that only a %destructor or %printer names has been reported as undefined.
    if (role !== 'unknown' || typed) diagnostics.warn('other', span, `nonterminal useless in grammar: ${name}`)
  }

  for (const { lhs, span } of rules) if (!useless.has(lhs)) diagnostics.warn('other', span, 'rule useless in grammar')
}

function isToken({ role }: DraftSymbol): boolean {
  return role === 'token'
}
