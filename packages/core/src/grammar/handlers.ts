// A handler is a `%destructor`, `%printer` or `%missing`. This file finds the one that applies to a symbol.
import type { Diagnostics } from '../diagnostics/diagnostics.js'
import type { Code } from '../syntax/code/code.js'
import { withBrackets, type HandlerDeclaration } from '../syntax/tree.js'
import type { Declared, TagHandler } from './declare-symbols.js'
import type { DraftSymbol } from './draft.js'
import { tagKey } from './types.js'

type Kind = HandlerDeclaration['kind']

/** A symbol's own handler, else its tag's, else that of `<*>` (any tag) or `<>` (no tag). */
export function handlerOf(symbol: DraftSymbol, kind: Kind, declared: Declared): Code | undefined {
  return symbol[kind] ?? tagHandlerOf(symbol, kind, declared)?.code
}

function tagHandlerOf(symbol: DraftSymbol, kind: Kind, { handlers, table }: Declared): TagHandler | undefined {
  const byTag = handlers[kind]
  if (byTag.size === 0 || (kind === 'missing' && symbol.role !== 'token')) return undefined
  const own = symbol.tag && byTag.get(tagKey(symbol.tag))
  if (own) return own
  const isGenerated = symbol.name.startsWith('$') || symbol === table.error || symbol.origin === 'sugar'
  if (isGenerated) return undefined
  return byTag.get(symbol.tag ? '*' : '')
}

/** Warns of the handlers given to tags that no symbol gets. */
export function checkHandlers(symbols: readonly DraftSymbol[], declared: Declared, diagnostics: Diagnostics): void {
  for (const kind of ['destructor', 'printer', 'missing'] as const) {
    if (declared.handlers[kind].size === 0) continue
    const keys = new Set(['*', '', ...symbols.flatMap(({ tag }) => (tag ? tagKey(tag) : []))])
    const withoutOwn = symbols.filter((symbol) => !symbol[kind])
    const used = new Set(withoutOwn.map((symbol) => tagHandlerOf(symbol, kind, declared)))
    for (const [key, handler] of declared.handlers[kind]) {
      if (used.has(handler)) continue
      const { tag } = handler
      const message = keys.has(key)
        ? `no symbol gets the %${kind} of <${tag.text}>`
        : `no symbol has the tag <${tag.text}>`
      diagnostics.warn('other', withBrackets(tag), message)
    }
  }
}
