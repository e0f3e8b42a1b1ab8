import {
  BUILT_IN_IDENTIFIERS,
  elementsIn,
  libraryFor,
  type Code,
  type LibraryRule,
  type PrecedenceDeclaration,
  type SymbolName,
} from '#tools'
import { once } from '../once.js'
import type { Draft } from './draft.js'
import { lhsOf, parametersOf, ruleGroupsOf, type RuleGroup } from './rules.js'

/** The parameterised rules that every grammar has. */
export const LIBRARY: ReadonlyMap<string, LibraryRule> = libraryFor(false)

export const BUILT_IN_TOKENS: readonly string[] = ['error', ...BUILT_IN_IDENTIFIERS]

/** All that a draft says of one symbol. */
export interface DraftSymbol {
  /** Its first mention that is not an alias. */
  readonly first: SymbolName
  /** An `unknown` one has neither rules nor a declaration as a token. */
  role: 'token' | 'nonterminal' | 'unknown'
  readonly groups: RuleGroup[]
  alias?: SymbolName | undefined
  tag?: Code | undefined
  precedence?: { readonly level: number; readonly declaration: PrecedenceDeclaration }
}

/** By name. A token with an alias is there under both. */
export const symbolsOf = once((draft: Draft): ReadonlyMap<string, DraftSymbol> => {
  const symbols = new Map<string, DraftSymbol>()
  const get = (first: SymbolName): DraftSymbol => {
    const isToken = first.kind !== 'identifier' || draft.dialect === 'jison' || BUILT_IN_TOKENS.includes(first.name)
    if (!symbols.has(first.name)) symbols.set(first.name, { first, role: isToken ? 'token' : 'unknown', groups: [] })
    return symbols.get(first.name)!
  }
  const { declarations } = draft.grammar

  // Aliases come first, since one may be used above the line that declares it.
  for (const declaration of declarations) {
    for (const { symbol, alias } of declaration.kind === 'token' ? declaration.symbols : []) {
      if (alias) symbols.set(alias.name, Object.assign(get(symbol), { alias }))
    }
  }

  let level = 0
  for (const declaration of declarations) {
    const { kind } = declaration
    if (kind !== 'token' && kind !== 'nterm' && kind !== 'type' && kind !== 'precedence') continue
    if (kind === 'precedence') level++
    for (const declared of declaration.symbols) {
      const symbol = get(declared.symbol)
      symbol.tag ??= declared.tag
      if (kind !== 'type') symbol.role = kind === 'nterm' ? 'nonterminal' : 'token'
      if (declaration.kind === 'precedence') symbol.precedence = { level, declaration }
    }
  }

  for (const group of ruleGroupsOf(draft)) {
    const symbol = get(lhsOf(group))
    symbol.role = 'nonterminal'
    symbol.groups.push(group)
    if (group.kind === 'template') symbol.tag ??= group.tag
    const parameters = parametersOf(group).map(({ name }) => name)
    for (const element of elementsIn(group.alternatives)) {
      if (element.kind === 'symbol' && !parameters.includes(element.symbol.name)) get(element.symbol)
    }
  }
  return symbols
})

export function distinctSymbolsOf(draft: Draft): DraftSymbol[] {
  return [...new Set(symbolsOf(draft).values())]
}

export function namedTokensOf(draft: Draft): DraftSymbol[] {
  return distinctSymbolsOf(draft).filter(({ role, first }) => role === 'token' && first.kind === 'identifier')
}
