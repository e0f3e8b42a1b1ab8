import type { Diagnostics } from '../diagnostics/diagnostics.js'
import type { Span } from '../diagnostics/source-file.js'
import type { Declared } from './declare-symbols.js'
import type { DraftAction, DraftRule, DraftSymbol } from './draft.js'
import { handlerOf } from './handlers.js'

type HasDestructor = (symbol: DraftSymbol) => boolean

/** Warns of values that a rule seems to lose: those with a destructor, and those of mid-rule actions. */
export function checkValues(rules: readonly DraftRule[], declared: Declared, diagnostics: Diagnostics): void {
  const hasDestructor: HasDestructor = (symbol) => handlerOf(symbol, 'destructor', declared) !== undefined
  // A rule comes right after its mid-rule actions.
  const midRules = new Map<number, DraftRule>()
  for (const rule of rules) {
    if (rule.lhs.origin === 'midrule') midRules.set(rule.action!.depth + 1, rule)
    else {
      checkRule(rule, midRules, hasDestructor, diagnostics)
      midRules.clear()
    }
  }
}

/** `midRules` is by position in the rule. */
function checkRule(
  rule: DraftRule,
  midRules: ReadonlyMap<number, DraftRule>,
  hasDestructor: HasDestructor,
  diagnostics: Diagnostics,
): void {
  const warn = (symbol: DraftSymbol, span: Span, message: string, usedAcrossMidRule: boolean): void => {
    if (hasDestructor(symbol)) diagnostics.warn('other', span, message)
    else if (usedAcrossMidRule) diagnostics.warn('midrule-values', span, message)
  }
  const { lhs, rhs, action, span } = rule
  if (midRules.size === 0 && rhs.length > 0 && !hasDestructor(lhs) && !rhs.some(hasDestructor)) return
  const used = new Set([...midRules.values(), rule].flatMap((each) => valuesIn(each.action)))
  for (const [position, midRule] of midRules) {
    if (!setsResult(midRule)) warn(midRule.lhs, midRule.span, 'this action does not set $$', used.has(position))
  }
  if (action && !action.code.verbatim) return

  if (!action && rhs.length === 0 && lhs.tag && lhs.origin !== 'sugar') {
    diagnostics.warn('other', span, `${lhs.name} has a type, but this empty rule has no action to give it a value`)
  }
  if (action && !setsResult(rule)) warn(lhs, span, 'this rule does not set $$', false)
  for (const [index, symbol] of rhs.entries()) {
    if (used.has(index + 1) || (index === 0 && !action)) continue
    warn(symbol, rule.rhsSpans[index], `the value $${index + 1} is not used`, setsResult(midRules.get(index + 1)))
  }
}

function valuesIn(action: DraftAction | undefined): (number | 'result')[] {
  return action?.references.filter(({ kind }) => kind === 'value').map(({ position }) => position) ?? []
}

function setsResult(rule: DraftRule | undefined): boolean {
  return valuesIn(rule?.action).includes('result')
}
