// What this package needs of a generated module. Modules import nothing, so each has these types for itself.

export interface TreeParser {
  parseTree(text: string): SyntaxTree
}

export interface SyntaxTree {
  readonly root: SyntaxNode
  readonly errors: readonly TreeError[]
  edit(from: number, to: number, insert: string): SyntaxTree
  tokens(from: number, to: number): Iterable<SyntaxNode>
  expectedAt(offset: number): readonly Token[]
}

export interface SyntaxNode {
  readonly kind: 'rule' | 'token' | 'comment' | 'missing' | 'skipped'
  readonly symbol: string
  readonly literal: string | undefined
  readonly from: number
  readonly to: number
  readonly text: string
  childrenIn(from: number, to: number): readonly SyntaxNode[]
}

export interface Token {
  readonly name: string
  readonly literal?: string
}

export interface TreeError {
  readonly reason: string
  readonly location: Location | undefined
  readonly repair?: readonly Edit[] | undefined
}

export interface Edit {
  readonly location: Location
  readonly insert: readonly Token[]
}

export type Location = Readonly<Record<'start' | 'end', { readonly offset: number }>>
