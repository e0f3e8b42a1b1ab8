import { SymbolKind, type DocumentSymbol } from 'vscode-languageserver'
import type { SourceFile, Span } from '#tools'
import type { Draft } from '../draft/draft.js'
import type { Mention } from '../draft/mention.js'
import { mentionsOf } from '../draft/mentions.js'
import { extentOf, lhsOf, ruleGroupsOf } from '../draft/rules.js'
import { symbolsOf } from '../draft/symbols.js'
import { isIn, rangeOf, startOf } from '../positions.js'

const KINDS: Readonly<Record<Mention['kind'], SymbolKind>> = {
  symbol: SymbolKind.Constant,
  label: SymbolKind.Variable,
  parameter: SymbolKind.TypeParameter,
  definition: SymbolKind.String,
  condition: SymbolKind.EnumMember,
}

/** Tokens, the scanner's names, and rules with their labels. */
export function outlineOf(draft: Draft, file: SourceFile): DocumentSymbol[] {
  const defined = mentionsOf(draft).filter(({ span, role }) => span.file === file && role !== 'use')
  const local = defined.filter(({ scope }) => scope !== undefined)
  const rules = (file === draft.grammar.file ? ruleGroupsOf(draft) : []).map((group) => {
    const { name, span } = lhsOf(group)
    const extent = extentOf(group)
    const children = local.filter((each) => isIn(extent, startOf(each.span)))
    return {
      ...entry(name, SymbolKind.Function, span),
      detail: symbolsOf(draft).get(name)?.tag?.text.trim(),
      range: rangeOf(extent),
      children: children.map((each) => entry(each.name, KINDS[each.kind], each.span)),
    }
  })

  const seen = new Set<string>()
  const others = defined.flatMap(({ kind, name, scope, span }) => {
    const symbol = kind === 'symbol' ? symbolsOf(draft).get(name) : undefined
    const isListed = !scope && (!symbol || (symbol.role === 'token' && symbol.first.kind === 'identifier'))
    if (!isListed || seen.has(`${kind} ${name}`)) return []
    seen.add(`${kind} ${name}`)
    return { ...entry(name, KINDS[kind], span), detail: symbol?.tag?.text.trim() }
  })
  return [...others, ...rules].sort(byPosition)
}

function byPosition({ range: left }: DocumentSymbol, { range: right }: DocumentSymbol): number {
  return left.start.line - right.start.line || left.start.character - right.start.character
}

function entry(name: string, kind: SymbolKind, span: Span): DocumentSymbol {
  return { name, kind, range: rangeOf(span), selectionRange: rangeOf(span) }
}
