import type { Code } from '../syntax/code/code.js'
import { checkReturns } from './check-code.js'
import type { DraftGrammar } from './draft-grammar.js'
import type { DraftSymbol } from './draft.js'
import type { Action } from './grammar.js'
import { handlerOf } from './handlers.js'
import type { SymbolValue } from './number-grammar.js'
import { resolveSharedCode, type ReferenceContext } from './references.js'

/** The type, destructor and printer of each symbol. */
export function symbolValues(draft: DraftGrammar, context: ReferenceContext): Map<DraftSymbol, SymbolValue> {
  const actions = new Map<Code, Action>()
  const actionOf = (symbol: DraftSymbol, kind: 'destructor' | 'printer'): Action | undefined => {
    const code = handlerOf(symbol, kind, draft.declared)
    if (!code) return undefined
    if (!actions.has(code)) {
      const action = resolveSharedCode(code, context)
      // A printer returns its text.
      if (kind === 'destructor') checkReturns(action.code, context.diagnostics)
      actions.set(code, action)
    }
    return actions.get(code)
  }
  const values = new Map<DraftSymbol, SymbolValue>()
  for (const symbol of [...draft.tokens, ...draft.nonterminals]) {
    values.set(symbol, {
      type: context.types.of(symbol.tag),
      destructor: actionOf(symbol, 'destructor'),
      printer: actionOf(symbol, 'printer'),
      contents: draft.contents.get(symbol),
    })
  }
  return values
}
