// Symbols and rules before they are numbered. Numbers can be given only when the whole grammar is
// known, so until then its parts point at each other directly. grammar.ts explains most fields.
import type { Span } from '../diagnostics/source-file.js'
import type { Code } from '../syntax/code/code.js'
import type { Holding, Integer } from '../syntax/tree.js'
import type { Action, ExpectedConflicts, GrammarSymbol, Precedence, Reference } from './grammar.js'

export interface DraftSymbol {
  name: string
  role: 'unknown' | 'token' | 'nonterminal'
  /** Its first rule, else its `%token` or `%nterm`, else its first mention. */
  span: Span
  /** Where its alias was first mentioned, which may be earlier than `span`. */
  aliasSpan?: Span
  identifier?: string
  character?: string
  alias?: string
  translatable?: boolean
  origin?: GrammarSymbol['origin']
  library?: string
  /** One of the tokens that every grammar has. */
  builtIn?: boolean
  /** Where `%token` or `%nterm` declared it. */
  declared?: Span
  /** Where `%type` named it. */
  typed?: Span
  hasRules?: boolean
  /** Its rules are to be pasted into those that use it. */
  inline?: boolean
  /** It stands in a rule, so it has to be defined. */
  needed?: boolean
  code?: Integer
  tag?: Code
  precedence?: Precedence
  fallback?: { readonly token: DraftSymbol; readonly span: Span }
  destructor?: Code
  printer?: Code
  missing?: Code
}

export interface DraftReference extends Omit<Reference, 'symbol'> {
  readonly symbol?: DraftSymbol
}

export interface DraftAction extends Omit<Action, 'references'> {
  readonly references: readonly DraftReference[]
}

export interface DraftRule {
  readonly lhs: DraftSymbol
  readonly rhs: readonly DraftSymbol[]
  /** Where each symbol of `rhs` stands. */
  readonly rhsSpans: readonly Span[]
  readonly prec?: DraftSymbol
  readonly action?: DraftAction
  readonly isPredicate: boolean
  readonly dprec?: number
  readonly merge?: Code
  readonly holds?: Holding
  readonly expected: ExpectedConflicts
  readonly span: Span
}
