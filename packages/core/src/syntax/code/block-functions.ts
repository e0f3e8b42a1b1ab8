// In a script, a function that is declared in a block also makes a `var` of the function around it
// (ECMAScript's Annex B.3.2), unless such a `var` would be an error.
import type { Node } from '@babel/types'
import type { Binding } from './names.js'
import { ancestorsOf, isFunction, isInStrictCode, parentOf } from './nodes.js'

/** `bindingsIn` gives the bindings of a name in the innermost scope of a node's children. */
export function makesVar(
  { name, kind, declaration }: Binding,
  bindingsIn: (node: Node, name: string) => readonly Binding[],
): boolean {
  if (kind !== 'function' || declaration.type !== 'FunctionDeclaration') return false
  if (declaration.async || declaration.generator) return false
  if (!isInBlock(declaration) || isInStrictCode(declaration)) return false
  for (const above of ancestorsOf(declaration)) {
    if (bindingsIn(above, name).some(forbidsVar)) return false
    if (isFunction(above)) break
  }
  return true
}

function isInBlock(declaration: Node): boolean {
  const parent = parentOf(declaration)!
  const isTopLevel = parent.type === 'Program' || parent.type.startsWith('Export')
  return !isTopLevel && !isFunction(parentOf(parent)!)
}

function forbidsVar({ kind, declaration }: Binding): boolean {
  return kind !== 'var' && kind !== 'function' && declaration.type !== 'CatchClause'
}
