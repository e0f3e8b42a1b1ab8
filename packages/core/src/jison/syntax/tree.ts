import type { Span } from '../../diagnostics/source-file.js'
import type { Code } from '../../syntax/code/index.js'

/** A Jison grammar file, as written. */
export interface JisonFile {
  /** What stands between `%lex` and `/lex`. */
  readonly lexBlock?: Span
  readonly start?: Name
  /** Loosest first. */
  readonly precedence: readonly PrecedenceLevel[]
  readonly parameters: readonly Name[]
  readonly options: ReadonlySet<string>
  /** The `%{ %}` blocks, then the epilogue. */
  readonly moduleCode: readonly Code[]
  readonly productions: readonly Production<Term>[]
}

/** Quotes are not part of a name: `'NUM'` and `NUM` are one symbol. */
export interface Name {
  readonly text: string
  readonly span: Span
}

export interface PrecedenceLevel {
  readonly associativity: 'left' | 'right' | 'nonassoc'
  readonly tokens: readonly Name[]
  readonly span: Span
}

export interface Production<Item> {
  readonly lhs: Name
  readonly rhs: readonly Item[]
  readonly prec?: Name | undefined
  /** After `->`, its goal is a value. */
  readonly action?: Code | undefined
  readonly span: Span
}

/** A symbol or a group, with its EBNF operator and its `[alias]`. */
export interface Term {
  readonly body: Name | Group
  readonly operator?: '*' | '+' | '?' | undefined
  readonly alias?: string | undefined
  readonly span: Span
}

export interface Group {
  readonly alternatives: readonly (readonly Term[])[]
}

/** A `%lex` block or a lexer file, as written. */
export interface LexerFile {
  readonly macros: ReadonlyMap<string, Pattern>
  /** Whether each start condition is inclusive. `INITIAL` is among them. */
  readonly conditions: ReadonlyMap<string, boolean>
  readonly options: ReadonlySet<string>
  /** The `%{ %}` blocks, which run before every action. */
  readonly actionPrologue: readonly Code[]
  readonly rules: readonly LexerRule[]
  readonly epilogue?: Code | undefined
}

export interface LexerRule {
  /** Absent for a rule of every inclusive condition. `*` stands for all. */
  readonly conditions?: readonly Name[] | undefined
  readonly pattern: Pattern
  readonly action: Code
}

export interface Pattern {
  /** A JavaScript regular expression, in which `{NAME}` may still stand for a macro. */
  readonly source: string
  readonly span: Span
}
