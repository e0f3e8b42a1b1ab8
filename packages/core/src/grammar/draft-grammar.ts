import { Diagnostics } from '../diagnostics/diagnostics.js'
import type { GrammarFile, SymbolName } from '../syntax/tree.js'
import { checkReturns } from './check-code.js'
import { checkRules } from './check-rules.js'
import { checkSymbols } from './check-symbols.js'
import { checkValues } from './check-values.js'
import { collectRules } from './collect-rules.js'
import { findContents, type DraftContents } from './contents.js'
import { declareSymbols, type Declared } from './declare-symbols.js'
import type { DraftRule, DraftSymbol } from './draft.js'
import { declareFallbacks } from './fallbacks.js'
import { checkHandlers } from './handlers.js'
import type { ReferenceContext } from './references.js'
import { acceptRules, findStarts, type DraftStart } from './starts.js'
import { expandSugar } from './sugar/expand-sugar.js'
import { inlineRules } from './sugar/inline-rules.js'
import { SymbolTable } from './symbol-table.js'

export interface DraftGrammar {
  readonly declared: Declared
  readonly tokens: readonly DraftSymbol[]
  /** These begin with `$accept`, and `rules` with its rules. */
  readonly nonterminals: readonly DraftSymbol[]
  readonly rules: readonly DraftRule[]
  readonly starts: readonly DraftStart[]
  readonly contents: ReadonlyMap<DraftSymbol, DraftContents>
}

/** Resolves every name in the file and checks what can be checked before anything is numbered. */
export function draftGrammar(syntax: GrammarFile, context: ReferenceContext): DraftGrammar | undefined {
  const { file, settings } = syntax
  const { diagnostics } = context
  const first = firstNonterminal(syntax)
  if (!first) {
    diagnostics.error(file.span(file.text.length), 'the grammar has no rules', { wholeFile: true })
    return undefined
  }
  const expanded = expandSugar(syntax, context.types, diagnostics)
  if (!expanded) return undefined
  const { declarations } = expanded
  const groups = declarations.filter((declaration) => declaration.kind === 'rules')

  const keepsActions = settings.actions === 'code'
  const table = new SymbolTable(file, diagnostics)
  for (const symbol of expanded.symbols) table.define(symbol)
  const declared = declareSymbols(table, declarations, diagnostics)
  declareFallbacks(declarations, table, context.types, diagnostics)
  // Actions that are dropped are still resolved, since they decide the names of mid-rule symbols.
  const actionContext = keepsActions ? context : withoutChecks(context)
  const rules = collectRules(groups, table, actionContext)
  if (context.check?.hasFailed) return undefined

  const starts = findStarts(declarations, first, table, diagnostics)
  const symbols = table.inFileOrder()
  checkSymbols(symbols, settings, diagnostics)
  checkRules(groups, table, settings, diagnostics)
  if (keepsActions) {
    checkHandlers([table.end, table.error, ...symbols], declared, diagnostics)
    checkValues(rules, declared, diagnostics)
    const codes = new Set(rules.flatMap(({ action }) => action?.code ?? []))
    for (const code of codes) checkReturns(code, diagnostics)
  }

  const accepting = acceptRules(starts, table.end)
  const finalRules = inlineRules(rules, table, settings, context)
  const tokens = symbols.filter(({ role }) => role === 'token')
  // Inlining may have added symbols, so the table is asked again.
  const nonterminals = table.inFileOrder().filter(({ role, inline }) => role !== 'token' && !inline)
  const needsContents = keepsActions && diagnostics.errorCount === 0
  return {
    declared,
    tokens: [table.end, table.error, table.invalid, ...tokens],
    nonterminals: [accepting[0].lhs, ...nonterminals],
    rules: [...accepting, ...finalRules],
    starts,
    contents: needsContents ? findContents(rules, declared, diagnostics) : new Map(),
  }
}

function withoutChecks(context: ReferenceContext): ReferenceContext {
  return { ...context, check: undefined, diagnostics: new Diagnostics('none') }
}

/** The left-hand side of the first ordinary rule, or else the first `%rule` with no parameters. */
function firstNonterminal({ declarations }: GrammarFile): SymbolName | undefined {
  const templates = declarations.filter((declaration) => declaration.kind === 'template')
  return (
    declarations.find((declaration) => declaration.kind === 'rules')?.lhs ??
    templates.find(({ parameters, inline }) => parameters.length === 0 && !inline)?.name
  )
}
