// What passes between the analyst and the worker that runs a grammar's code.
import type { RuleId, StateId, SymbolId, YYExpectedToken, YYInputToken, YYSyntaxError, YYSyntaxNode } from '#tools'

export interface Job {
  /** A JavaScript module. */
  readonly code: string
  readonly isJison: boolean
  readonly source: string | readonly YYInputToken[]
  readonly parameterCount: number
  readonly scannerParameterCount: number
  /** By symbol, as the reports spell them. */
  readonly names: readonly string[]
  /** By rule: its left-hand side. */
  readonly lhs: readonly SymbolId[]
}

/** The runner says `'started'` once it is up, so that its clock counts the grammar's time alone. */
export type RunnerMessage = 'started' | Outcome

export interface Range {
  readonly from: number
  readonly to: number
}

export interface Outcome {
  /** The result as text, if the input was accepted. */
  readonly value?: string
  readonly errors: readonly InputError[]
  readonly thrown?: Thrown
  /** What the code wrote to the console. */
  readonly printed: readonly string[]
  readonly tokens: readonly Token[]
  /** A Jison parser has no trace. */
  readonly recording?: Recording
  /** Only for a grammar that can have a syntax tree, and an input that is not too long. */
  readonly syntax?: Syntax
}

/** A syntax tree as plain data. */
export interface Syntax {
  /** The root comes first, and the leaves are in the order of the text. */
  readonly nodes: readonly SyntaxItem[]
  readonly errors: readonly TreeError[]
  /** What can come at the start, and after each token. */
  readonly expected: readonly { readonly from: number; readonly tokens: readonly YYExpectedToken[] }[]
}

export interface SyntaxItem extends Range, Pick<YYSyntaxNode, 'kind' | 'symbol' | 'literal'> {
  /** Indexes of other nodes. */
  readonly children: readonly number[]
}

export type TreeError = Pick<YYSyntaxError, 'reason' | 'repair'> & {
  readonly location: Record<'start' | 'end', { readonly offset: number }> | undefined
}

export interface InputError extends Range {
  readonly message: string
  readonly frame?: string
  readonly expected: readonly string[]
  /** It is about an unexpected token, and not the report of an action. */
  readonly isSyntax?: boolean
}

export interface Thrown {
  readonly message: string
  /** The stack's frames that are in the module, innermost first. Lines and columns count from 1. */
  readonly frames: readonly { readonly line: number; readonly column: number }[]
}

export interface Token extends Range {
  readonly name: string
  readonly value: string
}

/**
 * The stacks of all steps share their cells, so a recording grows only with its length. Links are
 * indexes.
 */
export interface Recording {
  readonly steps: readonly Step[]
  readonly cells: readonly Cell[]
  readonly nodes: readonly ParseNode[]
  /** False when the parse took more than `MAX_STEPS`. */
  readonly isWhole: boolean
}

export const MAX_STEPS = 20_000
export const NONE = -1

/** A place on the stack. The bottom one has no node, and nothing below. */
export interface Cell {
  readonly state: StateId
  readonly node: number
  readonly below: number
}

export interface ParseNode extends Range {
  readonly symbol: SymbolId
  readonly value: string
  /** A token has none. */
  readonly children?: readonly number[]
}

export type Move =
  | { readonly kind: 'shift'; readonly symbol: SymbolId; readonly target: StateId }
  | { readonly kind: 'reduce'; readonly rule: RuleId; readonly lhs: SymbolId; readonly length: number }
  | { readonly kind: 'error' | 'note'; readonly text: string }
  | { readonly kind: 'pop' | 'discard' | 'accept' | 'fail' }

/** How the parser stands, and the move that it makes from there. */
export interface Step {
  readonly top: number
  /** The index of the first token that it has not yet used up. */
  readonly next: number
  readonly hasLookahead: boolean
  readonly move: Move
}
