import type { Node } from '@babel/types'
import { addToGroup } from '../../common/groups.js'
import { ancestorsOf, namesIn, parentOf, sourceOf, type Binding, type Code } from '../../syntax/code/index.js'

/** `a.b.c`: a name, and the members taken from it. */
export interface Path {
  readonly root: Node & { name: string }
  readonly members: readonly string[]
}

/** The code that is being turned into declarations, and what its names mean. */
export class Source {
  readonly code: Code
  readonly #bindingOfUse = new Map<Node, Binding | undefined>()
  readonly #boundBy = new Map<Node, Binding[]>()
  readonly #declared = new Set<string>()
  /** The types that mention a part of a destructured parameter. A declaration drops such names. */
  readonly #unnameable = new Set<Node>()

  constructor(code: Code) {
    this.code = code
    const { bindings, uses } = namesIn(code)
    for (const binding of bindings) {
      addToGroup(this.#boundBy, binding.declaration, binding)
      if (binding.kind !== 'parameter') this.#declared.add(binding.name)
    }
    for (const { node, binding } of uses) {
      this.#bindingOfUse.set(node, binding)
      if (binding?.kind !== 'parameter' || !isDestructured(binding)) continue
      for (const above of ancestorsOf(node)) {
        if (above === binding.declaration) break
        this.#unnameable.add(above)
      }
    }
  }

  textOf(node: Node | null | undefined): string {
    return node ? sourceOf(this.code, node) : ''
  }

  /** A type as it is written, or `any` if it would mean nothing in a declaration. */
  writtenType(type: Node): string {
    if (type.type === 'TSTypeAnnotation') return this.writtenType(type.typeAnnotation)
    return this.#unnameable.has(type) ? 'any' : this.textOf(type)
  }

  /** What a name refers to. A global has no binding, nor has a name of the generated module. */
  bindingOf(name: Node): Binding | undefined {
    return this.#bindingOfUse.get(name)
  }

  /** The names that a declarator, an import specifier or the like makes. */
  namesBoundBy(declaration: Node): string[] {
    return (this.#boundBy.get(declaration) ?? []).map(({ name }) => name)
  }

  /** The way to write a global type, which the code may have hidden. */
  global(name: string): string {
    return this.#declared.has(name) ? `globalThis.${name}` : name
  }

  /**
   * The documentation comment before a node, with a line break, or nothing. `from` is the end of
   * the code before the node.
   */
  documentation(node: Node, from: number): string {
    const gap = this.code.text.slice(from, node.start!).trimEnd()
    const open = gap.lastIndexOf('/**')
    const startsLine = open >= 0 && gap.slice(gap.lastIndexOf('\n', open) + 1, open).trim() === ''
    const isLast = gap.indexOf('*/', open + 2) === gap.length - 2
    return startsLine && isLast ? `${gap.slice(open)}\n` : ''
  }
}

function isDestructured({ node, declaration }: Binding): boolean {
  for (let above = parentOf(node)!; above !== declaration; above = parentOf(above)!) {
    if (above.type === 'ObjectPattern' || above.type === 'ArrayPattern') return true
  }
  return false
}

export function pathOf(expression: Node): Path | undefined {
  const members: string[] = []
  let node = expression
  for (; node.type === 'MemberExpression'; node = node.object) {
    if (node.computed || node.property.type !== 'Identifier') return undefined
    members.push(node.property.name)
  }
  return node.type === 'Identifier' ? { root: node, members: members.reverse() } : undefined
}
