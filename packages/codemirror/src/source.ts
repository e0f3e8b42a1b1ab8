import { NodeProp, type Tree } from '@lezer/common'
import type { SyntaxTree } from './syntax.js'

/** What lies behind one of Lezer's trees: a syntax tree, or else what the scanner's code threw. */
export interface Source {
  readonly tree?: SyntaxTree
  readonly thrown?: unknown
}

/** In a weak map, each tree's nodes would outlive a collection or two, which costs as much as making them. */
export const sourceProp = new NodeProp<Source>({ perNode: true })

export function sourceOf(tree: Tree | null): Source {
  return tree?.prop(sourceProp) ?? {}
}

/** The tree of a text that the user has not typed. What the scanner throws at that is no concern of theirs. */
export function tryEdit(tree: SyntaxTree, from: number, to: number, insert: string): SyntaxTree | undefined {
  try {
    return tree.edit(from, to, insert)
  } catch {
    return undefined
  }
}
