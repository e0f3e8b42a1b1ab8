import type { Diagnostics } from '../diagnostics/diagnostics.js'
import type { Span } from '../diagnostics/source-file.js'
import type { Declared } from './declare-symbols.js'
import type { DraftAction, DraftRule, DraftSymbol } from './draft.js'
import { handlerOf } from './handlers.js'

type HasDestructor = (symbol: DraftSymbol) => boolean

/** Warns of values that a rule seems to lose: those with a destructor, and mid-rule actions' ones. */
export function checkValues(rules: readonly DraftRule[], declared: Declared, diagnostics: Diagnostics): void {
  const hasDestructor: HasDestructor = (symbol) => handlerOf(symbol, 'destructor', declared) !== undefined
  // A rule comes right after its mid-rule actions.
  const midRules = new Map<number, DraftRule>()
  for (const rule of rules) {
    if (rule.lhs.origin === 'midrule') {
      midRules.set(rule.action!.depth + 1, rule)
    } else {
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
  const canLoseNothing = midRules.size === 0 && !hasDestructor(lhs) && !rhs.some(hasDestructor)
  if (canLoseNothing && rhs.length > 0) return
  const used = new Set([...midRules.values(), rule].flatMap((each) => valuesIn(each.action)))
  for (const [position, midRule] of midRules) {
    if (setsResult(midRule)) continue
    warn(midRule.lhs, midRule.span, 'this action does not set $$', used.has(position))
  }
  // An action that Gaur made for some sugar is not the user's to mend.
  if (action && !action.code.verbatim) return

  if (!action && rhs.length === 0 && lhs.tag && lhs.origin !== 'sugar') {
    const message = `${lhs.name} has a type, but this empty rule has no action to give it a value`
    diagnostics.warn('other', span, message)
  }
  if (action && !setsResult(rule)) warn(lhs, span, 'this rule does not set $$', false)
  for (const [index, symbol] of rhs.entries()) {
    const position = index + 1
    // With no action, `$1` becomes the rule's value.
    if (used.has(position) || (position === 1 && !action)) continue
    const isSetMidRule = setsResult(midRules.get(position))
    warn(symbol, rule.rhsSpans[index], `the value $${position} is not used`, isSetMidRule)
  }
}

function valuesIn(action: DraftAction | undefined): (number | 'result')[] {
  const values = action?.references.filter(({ kind }) => kind === 'value') ?? []
  return values.map(({ position }) => position)
}

function setsResult(rule: DraftRule | undefined): boolean {
  return valuesIn(rule?.action).includes('result')
}
