import type { DraftContents } from './contents.js'
import type { DraftAction, DraftRule, DraftSymbol } from './draft.js'
import type { Action, GrammarSymbol, Rule, SymbolId } from './grammar.js'

export interface SymbolValue extends Pick<GrammarSymbol, 'type' | 'destructor' | 'printer' | 'missing' | 'blank'> {
  readonly contents?: DraftContents
}

export interface Numbering {
  /** In their final order. */
  readonly symbols: readonly DraftSymbol[]
  readonly rules: readonly DraftRule[]
  /** By token. */
  readonly codes: readonly number[]
  /** Whether a rule with no `%prec` has the precedence of its last token. */
  readonly defaultPrec: boolean
  readonly keepsActions: boolean
  readonly values?: ReadonlyMap<DraftSymbol, SymbolValue>
}

/** Replaces the drafts' pointers by numbers. */
export function numberGrammar(numbering: Numbering): { symbols: GrammarSymbol[]; rules: Rule[] } {
  const { codes, defaultPrec, keepsActions } = numbering
  const ids = new Map(numbering.symbols.map((symbol, id) => [symbol, id]))
  const idOf = (symbol: DraftSymbol): SymbolId => ids.get(symbol)!
  const numberAction = ({ code, depth, references }: DraftAction): Action => ({
    code,
    depth,
    references: references.map((reference) => ({
      ...reference,
      symbol: reference.symbol && idOf(reference.symbol),
    })),
  })

  const symbols = numbering.symbols.map((symbol, id): GrammarSymbol => {
    const { contents, ...value } = numbering.values?.get(symbol) ?? {}
    const { fallback } = symbol
    return {
      id,
      name: symbol.name,
      identifier: symbol.identifier,
      character: symbol.character,
      alias: symbol.alias,
      translatable: symbol.translatable ?? false,
      code: codes[id],
      origin: symbol.origin,
      library: symbol.library,
      precedence: symbol.precedence,
      fallback: fallback && { token: idOf(fallback.token), span: fallback.span },
      span: symbol.span,
      ...value,
      contents: contents && { ...contents, parts: contents.parts.map((part) => part && idOf(part)) },
    }
  })
  const rules = numbering.rules.map((rule, id): Rule => {
    const lastToken = rule.rhs.findLast(({ role }) => role === 'token')
    const precedenceToken = rule.prec ?? (defaultPrec ? lastToken : undefined)
    return {
      id,
      lhs: idOf(rule.lhs),
      rhs: rule.rhs.map(idOf),
      precedenceToken: precedenceToken && idOf(precedenceToken),
      hasPrec: rule.prec !== undefined,
      action: keepsActions ? rule.action && numberAction(rule.action) : undefined,
      isPredicate: keepsActions && rule.isPredicate,
      dprec: rule.dprec,
      merge: keepsActions ? rule.merge : undefined,
      expected: rule.expected,
      span: rule.span,
    }
  })
  return { symbols, rules }
}
