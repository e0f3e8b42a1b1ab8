// What a scanner notes for a syntax tree, so that it can be restarted; see
// runtime/scanner/restart.ts.
import type { Outcome } from './actions.js'
import type { Keeper } from './forms/form.js'
import type { Plan } from './plan.js'

/** For where a search has stopped at `yycursor`, and is about to go back. */
export function noteReach({ grammar }: Plan): string[] {
  return grammar.settings.syntaxTree ? ['yynoteReach(yyinput, yycursor)'] : []
}

/** For a match, before any of it is given back. */
export function noteMatch(plan: Plan, label: number, outcome: Outcome, keeper: Keeper): string[] {
  const { grammar, scanner, uses } = plan
  if (!grammar.settings.syntaxTree) return []
  const { rule, cut } = scanner.matchers[label]
  const hasAction = typeof outcome === 'object'
  const givesBack = cut !== undefined || (hasAction && (uses.has('yyless') || outcome.rejects))
  const notes = givesBack ? [`yynoteReach(yyinput, ${keeper.offset} + yycursor - yystart)`] : []
  // The matches of another start condition are taken to be pieces of one comment.
  const isInitial = rule.conditions.length === 0 || rule.conditions.includes(0)
  if (isInitial && (hasAction ? outcome.maySkip : outcome === 'skip')) {
    notes.push(`yynoteSkip(yyinput, yysource.charCodeAt(yystart), ${keeper.offset})`)
  }
  return notes
}
