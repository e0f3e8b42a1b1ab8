import type { Diagnostics } from '../diagnostics/diagnostics.js'
import type { Span } from '../diagnostics/source-file.js'
import type { Code } from '../syntax/code/code.js'
import {
  withBrackets,
  type Declaration,
  type DeclaredSymbol,
  type HandlerDeclaration,
  type PrecedenceDeclaration,
  type RulesDeclaration,
  type SymbolName,
} from '../syntax/tree.js'
import type { DraftSymbol } from './draft.js'
import type { Precedence } from './grammar.js'
import type { SymbolTable } from './symbol-table.js'
import { tagKey } from './types.js'

/** A `%destructor`, `%printer` or `%missing` that was given to a tag. */
export interface TagHandler {
  readonly code: Code
  readonly tag: Code
}

export interface Declared {
  readonly table: SymbolTable
  /** By `tagKey`. */
  readonly handlers: Readonly<Record<HandlerDeclaration['kind'], Map<string, TagHandler>>>
}

/** Enters what each declaration says of its symbols. The order matters, so it is the file's. */
export function declareSymbols(
  table: SymbolTable,
  declarations: readonly Declaration[],
  diagnostics: Diagnostics,
): Declared {
  const declared: Declared = {
    table,
    handlers: { destructor: new Map(), printer: new Map(), missing: new Map() },
  }

  let level = 0
  for (const declaration of declarations) {
    switch (declaration.kind) {
      case 'token':
      case 'nterm':
      case 'type':
        for (const symbol of declaration.symbols) {
          DECLARERS[declaration.kind](table, symbol, diagnostics)
        }
        for (const symbol of declaration.symbols) declareTag(table, symbol)
        break
      case 'precedence':
        declarePrecedence(table, declaration, ++level)
        break
      case 'destructor':
      case 'printer':
      case 'missing':
        declareHandler(declared, declaration, diagnostics)
        break
      case 'start':
        for (const symbol of declaration.symbols) table.get(symbol)
        break
      case 'fallback':
        for (const name of [declaration.target, ...declaration.keywords]) {
          table.setRole(table.get(name), 'token', name.span)
        }
        break
      case 'rules':
        declareRules(table, declaration, diagnostics)
    }
  }
  return declared
}

const TYPED_TOKEN = 'in POSIX Yacc, %type is only for nonterminals'
const DECLARERS = { token: declareToken, nterm: declareNonterminal, type: declareType }

function declareToken(table: SymbolTable, declared: DeclaredSymbol, diagnostics: Diagnostics): void {
  const symbol = table.get(declared.symbol)
  if (symbol.role === 'unknown' && symbol.typed) {
    diagnostics.warn('yacc', symbol.typed, TYPED_TOKEN)
  }
  if (!table.setRole(symbol, 'token', declared.symbol.span)) return
  markDeclared(symbol, declared.symbol, diagnostics)
  if (declared.code) table.setCode(symbol, declared.code)
  if (declared.alias) table.setAlias(symbol, declared.alias, declared.translatable ?? false)
}

function declareNonterminal(table: SymbolTable, declared: DeclaredSymbol, diagnostics: Diagnostics): void {
  const { symbol: name, code, alias } = declared
  const symbol = table.get(name)
  if (table.setRole(symbol, 'nonterminal', name.span)) markDeclared(symbol, name, diagnostics)
  if (code) diagnostics.error(code.span, 'only tokens have codes')
  if (alias) diagnostics.error(alias.span, 'only tokens have aliases')
}

function declareType(table: SymbolTable, { symbol: name }: DeclaredSymbol, diagnostics: Diagnostics): void {
  const symbol = table.get(name)
  if (symbol.role === 'token') diagnostics.warn('yacc', name.span, TYPED_TOKEN)
  else symbol.typed = name.span
}

function markDeclared(symbol: DraftSymbol, { name, span }: SymbolName, diagnostics: Diagnostics): void {
  if (symbol.declared) {
    const notes = [{ message: 'it was first declared here', span: symbol.declared }]
    return diagnostics.warn('other', span, `${name} is declared again`, { notes })
  }
  symbol.declared = span
  symbol.span = span
}

function declareTag(table: SymbolTable, { symbol, tag }: DeclaredSymbol): void {
  if (tag) table.set(table.get(symbol), 'tag', tag, symbol.span)
}

function declarePrecedence(table: SymbolTable, declaration: PrecedenceDeclaration, level: number): void {
  const { associativity, span } = declaration
  const precedence: Precedence = { level, associativity, span }
  for (const declared of declaration.symbols) {
    const symbol = table.get(declared.symbol)
    if (!table.setRole(symbol, 'token', declared.symbol.span)) continue
    if (declared.code) table.setCode(symbol, declared.code)
    declareTag(table, declared)
    table.set(symbol, 'precedence', precedence, span)
  }
}

function declareHandler(
  { table, handlers }: Declared,
  declaration: HandlerDeclaration,
  diagnostics: Diagnostics,
): void {
  const { kind, code } = declaration
  const span: Span = withBrackets(code)
  for (const symbol of declaration.symbols) table.set(table.get(symbol), kind, code, span)
  for (const tag of declaration.tags) {
    const previous = handlers[kind].get(tagKey(tag))
    if (previous) {
      const notes = [{ message: 'it was given here', span: withBrackets(previous.code) }]
      diagnostics.error(span, `<${tag.text}> already has a %${kind}`, { notes })
    } else {
      handlers[kind].set(tagKey(tag), { code, tag })
    }
  }
}

function declareRules(table: SymbolTable, { lhs, alternatives }: RulesDeclaration, diagnostics: Diagnostics): void {
  const symbol = table.get(lhs)
  if (symbol.role === 'token') {
    diagnostics.error(lhs.span, `${lhs.name} is a token, so it cannot have rules`)
  } else if (!symbol.hasRules) {
    symbol.role = 'nonterminal'
    symbol.hasRules = true
    symbol.span = lhs.span
  }
  for (const { elements, prec } of alternatives) {
    for (const element of elements) {
      if (element.kind === 'symbol') table.get(element.symbol).needed = true
    }
    if (prec) table.setRole(table.get(prec), 'token', prec.span)
  }
}
