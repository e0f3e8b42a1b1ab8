import type { SourceFile, Span } from '../diagnostics/source-file.js'
import type { Code, Word } from '../syntax/code/code.js'
import type { Settings } from '../syntax/settings.js'

/** An index into `Grammar.symbols`. Tokens come first; the first nonterminal is `$accept`. */
export type SymbolId = number
/** An index into `Grammar.rules`. */
export type RuleId = number

export const END_TOKEN: SymbolId = 0
export const ERROR_TOKEN: SymbolId = 1
export const INVALID_TOKEN: SymbolId = 2

/** A checked grammar, numbered as Bison numbers it, with sugar expanded and useless parts set aside. */
export interface Grammar {
  readonly file: SourceFile
  readonly settings: Settings
  readonly symbols: readonly GrammarSymbol[]
  readonly tokenCount: number
  /** The first rules are `$accept`'s, one for each of `starts`. */
  readonly rules: readonly Rule[]
  readonly starts: readonly Start[]
  /** What was dropped, for the reports. Ids go on from the last of `symbols` and of `rules`. */
  readonly useless: { readonly symbols: readonly GrammarSymbol[]; readonly rules: readonly Rule[] }
  readonly expected: ExpectedConflicts
  /** The grammar says `%locations` or uses `@`. */
  readonly locations: boolean
  readonly code: GrammarCode
}

export interface Start {
  readonly symbol: SymbolId
  /** With several start symbols: the made-up token that is read first, to choose this one. */
  readonly selector?: SymbolId
}

export interface GrammarSymbol {
  readonly id: SymbolId
  /**
   * As Bison's reports spell it: the quoted alias if there is one, else `NUM`, `'+'`, `$end`, `$@1`
   * or `item*`.
   */
  readonly name: string
  /**
   * The identifier that declares it, without `api.token.prefix`. Those of the built-in tokens are
   * `YYEOF`, `YYerror` and `YYUNDEF`.
   */
  readonly identifier?: string
  /** The character of a character literal, unescaped. */
  readonly character?: string
  /** The text of its alias, or of the string literal that it is, unescaped. */
  readonly alias?: string
  /** The alias was written `_("…")`. */
  readonly translatable: boolean
  /** A token's external number. */
  readonly code?: number
  /** Who made a nonterminal that the user did not name. */
  readonly origin?: 'midrule' | 'sugar'
  /** The library's rule that made it, such as `list` for `item*`. */
  readonly library?: string
  /** The TypeScript type of its value, whichever style declared it. Untyped symbols are `any`. */
  readonly type?: Code
  readonly precedence?: Precedence
  /** The token that `%fallback` lets this one stand for, and where it says so. */
  readonly fallback?: { readonly token: SymbolId; readonly span: Span }
  /**
   * The one that applies, whether it was given to the symbol, to its tag, to `<*>` or to `<>`.
   * Symbols that share code share the object.
   */
  readonly destructor?: Action
  readonly printer?: Action
  /** Under `parse.repair`: what makes the token's value when it is inserted, or else the kind of value that will do. */
  readonly missing?: Action
  readonly blank?: 'string' | 'number'
  /** For sugar with no destructor of its own: the values in it that have one. */
  readonly contents?: Contents
  readonly span: Span
}

export interface Contents<Part = SymbolId> {
  /** An `optional` is one value or `undefined`. */
  readonly shape: 'one' | 'optional' | 'list' | 'tuple'
  /**
   * For each member of a tuple: the symbol whose destructor it gets, if any. The other shapes have
   * one entry for all their values.
   */
  readonly parts: readonly (Part | undefined)[]
}

export interface Precedence {
  /** From 1; higher binds tighter. */
  readonly level: number
  readonly associativity: 'left' | 'right' | 'nonassoc' | 'precedence'
  /** The directive that gave it. */
  readonly span: Span
}

export interface Rule {
  readonly id: RuleId
  readonly lhs: SymbolId
  readonly rhs: readonly SymbolId[]
  /**
   * The token whose precedence the rule has: the one after `%prec`, or else its last. That token
   * may have no precedence itself.
   */
  readonly precedenceToken?: SymbolId
  /** Whether that token came from `%prec`. */
  readonly hasPrec: boolean
  readonly action?: Action
  /** `action` is a `%?{ }` predicate. */
  readonly isPredicate: boolean
  readonly dprec?: number
  /** The function named by `%merge <…>`. */
  readonly merge?: Code
  readonly expected: ExpectedConflicts
  /** The right-hand side, as Bison locates a rule. */
  readonly span: Span
}

export interface ExpectedConflicts {
  readonly shiftReduce?: { readonly count: number; readonly span: Span }
  readonly reduceReduce?: { readonly count: number; readonly span: Span }
}

/** Code in which `$` and `@` references are live. */
export interface Action {
  readonly code: Code
  /**
   * How many symbols of its rule precede it, so `$depth` is the top of the stack. For a mid-rule
   * action that is not the length of its own rule, which is empty.
   */
  readonly depth: number
  /** In order. A `$name` that is not here is an ordinary identifier. */
  readonly references: readonly Reference[]
}

export interface Reference extends Word {
  readonly kind: 'value' | 'location'
  /** The `n` of `$n`, perhaps 0 or less, or `'result'` for `$$`. Names are resolved to these. */
  readonly position: number | 'result'
  /** Unknown for `$0` and below, and in code that several symbols share. */
  readonly symbol?: SymbolId
  /** The TypeScript type that `$<T>n` asks for. */
  readonly cast?: Code
}

/** The host code outside the rules. Empty for a foreign grammar. */
export interface GrammarCode {
  /**
   * Module-level code in output order: `%code top`, `imports`, `requires`, `%{ %}`, `provides`,
   * plain `%code`.
   */
  readonly prologue: readonly Code[]
  readonly epilogue?: Code
  /** Those two, with the scanner's module-level code between them. */
  readonly moduleLevel: readonly Code[]
  /** The names that the module-level code of the grammar and its scanner declares or imports. */
  readonly declaredNames: ReadonlySet<string>
  /**
   * The body of each `%union`. Together they make the type `YYSTYPE`, and the tag `<n>` stands for
   * the type `YYSTYPE['n']`.
   */
  readonly union?: { readonly bodies: readonly Code[] }
  /**
   * The names for which `yylval.name` is `yylval` itself, with their types. They are the members
   * that tags name, or else the tokens.
   */
  readonly valueMembers: ReadonlyMap<string, Code>
  /** `%define api.value.type {T}`. It is also the `type` of every symbol without a tag. */
  readonly valueType?: Code
  /** Each name once, in order of declaration. */
  readonly parameters: readonly Parameter[]
  readonly initialActions: readonly Action[]
}

export interface Parameter {
  readonly name: string
  readonly type?: Code
  /** From `%lex-param` or `%param`. */
  readonly forScanner: boolean
  readonly span: Span
}

/**
 * All the code in which `$` and `@` are live, each piece once: initial actions, the rules' actions,
 * destructors, printers and `%missing`.
 */
export function actionsIn({ symbols, rules, code }: Pick<Grammar, 'symbols' | 'rules' | 'code'>): Action[] {
  const actions = [
    ...code.initialActions,
    ...rules.map(({ action }) => action),
    ...symbols.flatMap(({ destructor, printer, missing }) => [destructor, printer, missing]),
  ]
  return [...new Set(actions)].filter((action) => action !== undefined)
}

/** The names by which code may mention tokens. A literal such as `'+'` has none. */
export function tokenNames({ symbols, tokenCount, settings }: Grammar): string[] {
  const identifiers = symbols.slice(0, tokenCount).flatMap(({ identifier }) => identifier ?? [])
  return identifiers.map((identifier) => settings.tokenPrefix + identifier)
}
