import type { Diagnostics } from '../diagnostics/diagnostics.js'
import type { SourceFile, Span } from '../diagnostics/source-file.js'
import type { Code } from '../syntax/code/code.js'
import { withBrackets, type Integer, type SymbolName } from '../syntax/tree.js'
import type { DraftSymbol } from './draft.js'
import type { Precedence } from './grammar.js'
import { ERROR_CODE } from './token-codes.js'

/** The names by which a grammar may mention the end, error and invalid tokens. */
export const BUILT_IN_IDENTIFIERS: readonly string[] = ['YYEOF', 'YYerror', 'YYUNDEF']

type Property = 'tag' | 'destructor' | 'printer' | 'missing' | 'precedence'

const PROPERTIES: Readonly<Record<Property, string>> = {
  tag: 'a type',
  destructor: 'a %destructor',
  printer: 'a %printer',
  missing: 'a %missing',
  precedence: 'a precedence',
}

/** What the declarations have said of each symbol so far. It reports any contradiction. */
export class SymbolTable {
  readonly error: DraftSymbol
  readonly invalid: DraftSymbol
  readonly #defaultEnd: DraftSymbol
  #end: DraftSymbol | undefined
  readonly #byName = new Map<string, DraftSymbol>()
  readonly #symbols = new Set<DraftSymbol>()
  readonly #diagnostics: Diagnostics

  constructor(file: SourceFile, diagnostics: Diagnostics) {
    this.#diagnostics = diagnostics
    const builtIn = (identifier: string, name: string): DraftSymbol => {
      const span = file.span(0)
      const symbol: DraftSymbol = { name, identifier, role: 'token', builtIn: true, span }
      this.#byName.set(identifier, symbol)
      return symbol
    }
    this.#defaultEnd = builtIn('YYEOF', '$end')
    this.error = builtIn('YYerror', 'error')
    this.invalid = builtIn('YYUNDEF', '$undefined')
    this.#byName.set('error', this.error)
  }

  /** The token with the code 0. */
  get end(): DraftSymbol {
    return this.#end ?? this.#defaultEnd
  }

  /** All but the built-in tokens, in Bison's order: by declaration, and not by first mention. */
  inFileOrder(): DraftSymbol[] {
    const symbols = [...this.#symbols].filter((symbol) => symbol !== this.end)
    return symbols.sort((a, b) => offsetOf(a) - offsetOf(b))
  }

  /** The symbol that a mention means, which is created if it is the first. */
  get({ kind, name, value, span }: SymbolName): DraftSymbol {
    const known = this.#byName.get(name)
    if (known) return known === this.#defaultEnd ? this.end : known
    const symbol: DraftSymbol = { name, role: kind === 'identifier' ? 'unknown' : 'token', span }
    symbol[kind === 'string' ? 'alias' : kind] = value
    if (kind === 'character' && value.charCodeAt(0) < ERROR_CODE) {
      symbol.code = { value: value.charCodeAt(0), span }
    }
    if (kind === 'identifier' && name.includes('-')) {
      this.#diagnostics.warn('yacc', span, `dashes in names are not in POSIX Yacc: ${name}`)
    }
    return this.define(symbol)
  }

  /** Adds a symbol that the generator made, for mentions of its name to find. */
  define(symbol: DraftSymbol): DraftSymbol {
    this.#byName.set(symbol.name, symbol)
    return this.add(symbol)
  }

  /** Adds a symbol that no mention can name. */
  add(symbol: DraftSymbol): DraftSymbol {
    this.#symbols.add(symbol)
    return symbol
  }

  /** Returns whether the symbol can have that role. */
  setRole(symbol: DraftSymbol, role: 'token' | 'nonterminal', span: Span): boolean {
    if (symbol.role === 'unknown') symbol.role = role
    if (symbol.role === role) return true
    const notes = symbol.builtIn ? [] : [{ message: 'it was defined here', span: symbol.span }]
    const message = `${symbol.name} is a ${symbol.role}, so it cannot be a ${role}`
    this.#diagnostics.error(span, message, { notes })
    return false
  }

  set<Key extends Property>(symbol: DraftSymbol, property: Key, value: DraftSymbol[Key], span: Span): void {
    const previous = symbol[property]
    if (previous) {
      const notes = [{ message: 'it was given here', span: placeOf(previous) }]
      this.#diagnostics.error(span, `${symbol.name} already has ${PROPERTIES[property]}`, { notes })
    } else {
      symbol[property] = value
    }
  }

  setCode(symbol: DraftSymbol, code: Integer): void {
    if (symbol.code && symbol.code.value !== code.value) {
      const message = `${symbol.name} already has the code ${symbol.code.value}`
      return this.#diagnostics.error(code.span, message)
    }
    symbol.code = code
    if (code.value === 0 && symbol !== this.error && symbol !== this.invalid) this.#end ??= symbol
  }

  /** Makes the string one more name of the token, and the one that reports use. */
  setAlias(token: DraftSymbol, alias: SymbolName, translatable: boolean): void {
    const literal = this.#byName.get(alias.name)
    if (literal && (literal.identifier ?? literal.character) !== undefined) {
      const owner = literal.identifier ?? JSON.stringify(literal.character)
      const message = `${alias.name} is already the alias of ${owner}`
      return this.#diagnostics.warn('other', alias.span, message)
    }
    if (token.alias !== undefined || token === this.error || token === this.invalid) {
      // The string becomes a token of its own.
      this.get(alias)
      const message = `this token is already called ${token.name}`
      return this.#diagnostics.warn('other', alias.span, message)
    }
    if (literal) this.#absorb(token, literal)
    token.name = alias.name
    token.alias = alias.value
    token.translatable = translatable
    token.aliasSpan = literal?.span
    this.#byName.set(alias.name, token)
  }

  /** A string may be mentioned before it is made an alias. What was said of it moves to the token. */
  #absorb(token: DraftSymbol, literal: DraftSymbol): void {
    this.#symbols.delete(literal)
    for (const property of Object.keys(PROPERTIES) as Property[]) {
      const value = literal[property]
      if (!value) continue
      // If both have the property, the error is shown at the later one.
      const own = token[property]
      const later = own && own.span.start > value.span.start ? own : value
      this.set(token, property, value, placeOf(later))
    }
  }
}

function offsetOf({ span, aliasSpan }: DraftSymbol): number {
  return Math.min(span.start, aliasSpan?.start ?? Infinity)
}

function placeOf(value: Code | Precedence): Span {
  return 'level' in value ? value.span : withBrackets(value)
}
