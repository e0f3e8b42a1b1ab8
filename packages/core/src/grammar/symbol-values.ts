import type { Code } from '../syntax/code/code.js'
import { withBrackets, type HandlerDeclaration } from '../syntax/tree.js'
import { checkReturns } from './check-code.js'
import type { DraftGrammar } from './draft-grammar.js'
import type { DraftSymbol } from './draft.js'
import type { Action } from './grammar.js'
import { handlerOf } from './handlers.js'
import { blankOf, checkMissing } from './missing-values.js'
import type { SymbolValue } from './number-grammar.js'
import { resolveSharedCode, type ReferenceContext } from './references.js'

/** The type and the handlers of each symbol. */
export function symbolValues(
  draft: DraftGrammar,
  context: ReferenceContext,
  repairs: boolean,
): Map<DraftSymbol, SymbolValue> {
  const actions = new Map<Code, Action>()
  const actionOf = (symbol: DraftSymbol, kind: HandlerDeclaration['kind']): Action | undefined => {
    const code = handlerOf(symbol, kind, draft.declared)
    if (!code) return undefined
    if (!actions.has(code)) {
      const action = resolveSharedCode(code, context)
      // A printer returns its text.
      if (kind !== 'printer') checkReturns(action.code, context.diagnostics)
      if (kind === 'missing') checkMissing(action, repairs, context.diagnostics)
      actions.set(code, action)
    }
    return actions.get(code)
  }
  const whenMissing = (symbol: DraftSymbol): SymbolValue => {
    const missing = actionOf(symbol, 'missing')
    if (symbol.role === 'token') return repairs ? { missing, blank: blankOf(symbol, context.types) } : {}
    if (missing) context.diagnostics.error(withBrackets(missing.code), `%missing is for tokens, not for ${symbol.name}`)
    return {}
  }
  const values = new Map<DraftSymbol, SymbolValue>()
  for (const symbol of [...draft.tokens, ...draft.nonterminals]) {
    values.set(symbol, {
      type: context.types.of(symbol.tag),
      destructor: actionOf(symbol, 'destructor'),
      printer: actionOf(symbol, 'printer'),
      contents: draft.contents.get(symbol),
      ...whenMissing(symbol),
    })
  }
  return values
}
