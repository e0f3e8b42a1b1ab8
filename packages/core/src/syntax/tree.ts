import type { SourceFile, Span } from '../diagnostics/source-file.js'
import type { Code } from './code/code.js'
import type { Settings } from './settings.js'

/** A grammar file as it was written: plain data, with no name resolved yet. */
export interface GrammarFile {
  readonly file: SourceFile
  readonly settings: Settings
  /** Declarations and rules, in the order of the file. */
  readonly declarations: readonly Declaration[]
  /** The text between `%lex` and `/lex`. */
  readonly lexBlock?: Span
  /** `%define api.value.type {T}`. */
  readonly valueType?: Code
  readonly epilogue?: Code
}

export type Declaration =
  | SymbolsDeclaration
  | PrecedenceDeclaration
  | RulesDeclaration
  | TemplateDeclaration
  | HandlerDeclaration
  | CodeDeclaration
  | ParameterDeclaration
  | Expectation
  | StartDeclaration
  | FallbackDeclaration
  | { readonly kind: 'default-prec'; readonly enabled: boolean }
  | { readonly kind: 'union'; readonly code: Code }
  | { readonly kind: 'initial-action'; readonly code: Code }

/** One mention of a symbol. Symbols are numbered in the order of their spans. */
export interface SymbolName {
  readonly kind: 'identifier' | 'character' | 'string'
  /** As reports spell it, with its quotes. Mentions with the same `name` mean the same symbol. */
  readonly name: string
  /** The identifier, or the unescaped text of the literal. */
  readonly value: string
  /** The name that `$name` finds it by, if it has taken the place of a parameter or a call. */
  readonly referredToAs?: string
  readonly span: Span
}

/** What C's `int` holds, and so the most that Bison reads. */
export const LARGEST_INTEGER = 2 ** 31 - 1

export interface Integer {
  readonly value: number
  readonly span: Span
}

export interface DeclaredSymbol {
  readonly symbol: SymbolName
  readonly tag?: Code
  readonly code?: Integer
  readonly alias?: SymbolName
  /** The alias was written `_("…")`. */
  readonly translatable?: boolean
}

interface SymbolsDeclaration {
  readonly kind: 'token' | 'nterm' | 'type'
  readonly symbols: readonly DeclaredSymbol[]
}

export interface PrecedenceDeclaration {
  readonly kind: 'precedence'
  readonly associativity: 'left' | 'right' | 'nonassoc' | 'precedence'
  readonly symbols: readonly DeclaredSymbol[]
  /** Of the directive alone. */
  readonly span: Span
}

export interface StartDeclaration {
  readonly kind: 'start'
  readonly symbols: readonly SymbolName[]
  readonly span?: Span
}

/** `%fallback NAME "if" "then"`. */
export interface FallbackDeclaration {
  readonly kind: 'fallback'
  readonly target: SymbolName
  readonly keywords: readonly SymbolName[]
}

export interface HandlerDeclaration {
  readonly kind: 'destructor' | 'printer' | 'missing'
  readonly code: Code
  readonly symbols: readonly SymbolName[]
  /** `<*>` and `<>` are the tags `*` and the empty one. */
  readonly tags: readonly Code[]
}

export interface CodeDeclaration {
  readonly kind: 'code'
  /** `prologue` is `%{ %}`, and `plain` is `%code` with no qualifier. */
  readonly place: 'top' | 'imports' | 'requires' | 'prologue' | 'provides' | 'plain'
  readonly code: Code
}

interface ParameterDeclaration {
  readonly kind: 'parameter'
  /** `name: Type`. */
  readonly code: Code
  readonly forScanner: boolean
}

/** `%expect` or `%expect-rr`, for the grammar or for one rule. */
export interface Expectation {
  readonly kind: 'expect' | 'expect-rr'
  readonly count: number
  readonly span: Span
}

/** The `[name]` after a symbol or an action. */
export interface Label {
  readonly name: string
  readonly span: Span
}

/** `lhs: … | … ;` */
export interface RulesDeclaration {
  readonly kind: 'rules'
  readonly lhs: SymbolName
  readonly label?: Label
  readonly alternatives: readonly Alternative[]
}

/** `%rule name(X, Y) <T>: … ;` */
export interface TemplateDeclaration {
  readonly kind: 'template'
  readonly name: SymbolName
  readonly parameters: readonly SymbolName[]
  readonly tag?: Code
  readonly label?: Label
  readonly inline: boolean
  readonly alternatives: readonly Alternative[]
}

export interface Alternative {
  /** An action that comes last is the rule's; the others are mid-rule actions. */
  readonly elements: readonly Element[]
  /** Where it says `%empty`. */
  readonly empty?: Span
  readonly prec?: SymbolName
  readonly dprec?: Integer
  readonly merge?: Code
  readonly expectations?: readonly Expectation[]
  /** The generator wrote it, so there is no point in warnings about its style. */
  readonly synthetic?: boolean
  /** What its action makes, if the generator wrote that. */
  readonly holds?: Holding
  readonly span: Span
}

/** A value that is one symbol's, an array of such values, or a tuple. Positions count from 0. */
export interface Holding {
  readonly shape: 'one' | 'list' | 'tuple'
  readonly positions: readonly number[]
}

export type Element = ActionElement | Operand

/** What can stand for a symbol. All but the first are sugar. */
export type Operand = SymbolElement | RepetitionElement | GroupElement | CallElement

interface Labelled {
  readonly label?: Label
  readonly span: Span
}

export interface ActionElement extends Labelled {
  readonly kind: 'action'
  readonly code: Code
  readonly tag?: Code
  readonly isPredicate?: boolean
}

interface SymbolElement extends Labelled {
  readonly kind: 'symbol'
  readonly symbol: SymbolName
}

interface RepetitionElement extends Labelled {
  readonly kind: 'repetition'
  readonly operator: '?' | '*' | '+'
  readonly operand: Operand
}

export interface GroupElement extends Labelled {
  readonly kind: 'group'
  readonly alternatives: readonly Alternative[]
  readonly tag?: Code
}

export interface CallElement extends Labelled {
  readonly kind: 'call'
  readonly callee: SymbolName
  readonly operands: readonly Operand[]
}

/** The span of some code with the brackets around it, which is where Bison reports it. */
export function withBrackets({ span, verbatim }: Code): Span {
  return verbatim ? span.file.span(Math.max(span.start - 1, 0), span.end + 1) : span
}

/** The elements of some alternatives, and after them those nested in their sugar. */
export function elementsIn(alternatives: readonly Alternative[]): Element[] {
  const found: Element[] = []
  const add = ({ elements }: Alternative): void => {
    for (const element of elements) found.push(element)
  }
  alternatives.forEach(add)
  // The loop also visits what it adds.
  for (const element of found) {
    if (element.kind === 'repetition') found.push(element.operand)
    if (element.kind === 'call') for (const operand of element.operands) found.push(operand)
    if (element.kind === 'group') element.alternatives.forEach(add)
  }
  return found
}

/** The elements that stand for symbols, and the final action. */
export function splitAlternative({ elements }: Alternative): { body: readonly Element[]; final?: ActionElement } {
  const last = elements.at(-1)
  if (last?.kind !== 'action') return { body: elements }
  return { body: elements.slice(0, -1), final: last }
}
