import type { Diagnostics } from '../diagnostics/diagnostics.js'
import type { Declaration, SymbolName } from '../syntax/tree.js'
import type { DraftSymbol } from './draft.js'
import type { SymbolTable } from './symbol-table.js'
import { tagKey, type Types } from './types.js'

/** A keyword with no tag has its text as its value, and these are the types that a text fits. */
const TAKES_TEXT = /^(?:string|any|unknown)$/

/** Gives each keyword of a `%fallback` its fallback. Aliases and tags must be settled already. */
export function declareFallbacks(
  declarations: readonly Declaration[],
  table: SymbolTable,
  types: Types,
  diagnostics: Diagnostics,
): void {
  const lists = declarations.filter((declaration) => declaration.kind === 'fallback')
  const targets = new Set(lists.map(({ target }) => table.get(target)))
  const isOrdinary = ({ name, span }: SymbolName, symbol: DraftSymbol): boolean => {
    const isBuiltIn = symbol.builtIn || symbol === table.end
    if (isBuiltIn) {
      diagnostics.error(span, `${name} has a meaning of its own, so it cannot be in a %fallback`)
    }
    return !isBuiltIn && symbol.role === 'token'
  }
  for (const { target, keywords } of lists) {
    const token = table.get(target)
    if (!isOrdinary(target, token)) continue
    for (const mention of keywords) {
      const keyword = table.get(mention)
      if (!isOrdinary(mention, keyword)) continue
      const problem = targets.has(keyword)
        ? 'is a fallback itself, and fallbacks do not chain'
        : faultOf(keyword, token, types)
      if (problem) diagnostics.error(mention.span, `${mention.name} ${problem}`)
      else keyword.fallback = { token, span: mention.span }
    }
  }
}

function faultOf(keyword: DraftSymbol, token: DraftSymbol, types: Types): string | undefined {
  if (keyword.fallback) return `already falls back to ${keyword.fallback.token.name}`
  const own = types.of(keyword.tag)
  const wanted = types.of(token.tag)
  if (!token.tag || !wanted || (own && tagKey(own) === tagKey(wanted))) return undefined
  if (!keyword.tag && TAKES_TEXT.test(tagKey(wanted))) return undefined
  return `keeps its value when it is taken as ${token.name}, so it needs the same tag, <${token.tag.text}>`
}
