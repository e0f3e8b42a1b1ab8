// What scopes.ts finds out about a piece of code.
import type { Identifier, Node } from '@babel/types'
import type { Range } from './code.js'
import type { BindingKind, Meaning } from './identifiers.js'

/** An identifier. Its range leaves out the type annotation, which Babel's node takes in. */
export interface Name extends Range {
  readonly name: string
  readonly node: Node
}

export interface Binding extends Name {
  readonly kind: BindingKind
  /** The declarator, function, class or the like that makes it. */
  readonly declaration: Node
  /** The block, function or the like in which it is known. At the top level, the `Program`. */
  readonly scope: Node
}

export interface Use extends Name {
  readonly node: Identifier
  readonly meaning: Meaning
  /** Absent if the name is free: this piece of code does not declare it. */
  readonly binding: Binding | undefined
}

/** Each in the order of the text. */
export interface Names {
  readonly bindings: readonly Binding[]
  readonly uses: readonly Use[]
  /** The uses of values that the code does not declare. */
  readonly free: readonly Use[]
  readonly usesByOffset: ReadonlyMap<number, Use>
}
