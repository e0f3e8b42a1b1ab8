// Moving about in Babel's syntax trees.
import type {
  CallExpression,
  MemberExpression,
  Node,
  OptionalCallExpression,
  OptionalMemberExpression,
} from '@babel/types'
import type { Code, Range } from './code.js'

export type Call = CallExpression | OptionalCallExpression
export type Member = MemberExpression | OptionalMemberExpression

const FUNCTIONS = new Set<Node['type']>([
  'FunctionDeclaration',
  'FunctionExpression',
  'ArrowFunctionExpression',
  'ObjectMethod',
  'ClassMethod',
  'ClassPrivateMethod',
])

const PARENT = Symbol('parent')

type Linked = Node & { [PARENT]?: Node }

/** Gives each node of a new tree its parent. Returns them all, parents first, in text order. */
export function linkNodes(root: Node): Node[] {
  const nodes: Node[] = []
  // No recursion: `a + b + …` is as deep as it is long.
  const pending = [root]
  while (pending.length > 0) {
    const node = pending.pop()!
    nodes.push(node)
    for (const child of childrenOf(node).reverse()) {
      const linked: Linked = child
      linked[PARENT] = node
      pending.push(child)
    }
  }
  return nodes
}

export function parentOf(node: Node): Node | undefined {
  return (node as Linked)[PARENT]
}

/** From its parent up to the root. */
export function* ancestorsOf(node: Node): Generator<Node> {
  for (let above = parentOf(node); above; above = parentOf(above)) yield above
}

/** In the order of the text. */
export function childrenOf(node: Node): Node[] {
  const children: Node[] = []
  for (const value of Object.values(node)) {
    if (isNode(value)) {
      children.push(value)
    } else if (Array.isArray(value)) {
      for (const each of value) if (isNode(each)) children.push(each)
    }
  }
  return children.length > 1 ? children.sort(byStart) : children
}

function byStart(one: Node, other: Node): number {
  return one.start! - other.start!
}

function isNode(value: unknown): value is Node {
  return typeof value === 'object' && value !== null && 'type' in value
}

/** From the start of `first` to the end of `last`. */
export function rangeOf(first: Node, last: Node = first): Range {
  return { start: first.start!, end: last.end! }
}

/** A node as the user wrote it. */
export function sourceOf(code: Code, node: Node): string {
  return code.text.slice(node.start!, node.end!)
}

/** Parentheses and TypeScript's casts, which change neither a value nor an assignment's target. */
function isWrapper(node: Node | undefined): node is Node & { expression: Node } {
  switch (node?.type) {
    case 'ParenthesizedExpression':
    case 'TSAsExpression':
    case 'TSSatisfiesExpression':
    case 'TSNonNullExpression':
    case 'TSTypeAssertion':
      return true
    default:
      return false
  }
}

/** The `x` of `(x as T)!`. */
export function unwrapped(node: Node): Node {
  while (isWrapper(node)) node = node.expression
  return node
}

/** The `(x as T)!` around an `x`. */
export function wrapped(node: Node): Node {
  for (;;) {
    const above = parentOf(node)
    if (!isWrapper(above) || above.expression !== node) return node
    node = above
  }
}

export function isFunction({ type }: Node): boolean {
  return FUNCTIONS.has(type)
}

export function isCall(node: Node | undefined): node is Call {
  return node?.type === 'CallExpression' || node?.type === 'OptionalCallExpression'
}

export function isMember(node: Node | undefined): node is Member {
  return node?.type === 'MemberExpression' || node?.type === 'OptionalMemberExpression'
}

/** The call `node(…)`, if the node is called. */
export function callOf(node: Node): Call | undefined {
  const above = parentOf(node)
  return isCall(above) && above.callee === node ? above : undefined
}

/** The expression `node.name`, if a member of the node is taken by its name. */
export function memberOf(node: Node): { readonly name: string; readonly node: Member } | undefined {
  const above = parentOf(node)
  if (!isMember(above) || above.object !== node || above.computed) return undefined
  if (above.property.type !== 'Identifier') return undefined
  return { name: above.property.name, node: above }
}

/** The value of a string literal, or of a template with nothing put in it. */
export function stringValue(node: Node | undefined): string | undefined {
  if (node?.type === 'StringLiteral') return node.value
  if (node?.type !== 'TemplateLiteral' || node.expressions.length > 0) return undefined
  return node.quasis[0].value.cooked ?? undefined
}

/** Whether an assignment, `++`, `--` or a loop's head changes the node itself, and not a member. */
export function isAssigned(node: Node): boolean {
  const target = wrapped(node)
  const above = parentOf(target)
  switch (above?.type) {
    case 'AssignmentExpression':
    case 'AssignmentPattern':
    case 'ForInStatement':
    case 'ForOfStatement':
      return above.left === target
    case 'ObjectProperty':
      return above.value === target && parentOf(above)!.type === 'ObjectPattern'
    case 'UpdateExpression':
    case 'ArrayPattern':
    case 'RestElement':
      return true
    default:
      return false
  }
}

/** Whether a member of the node, at any depth, is assigned or deleted. */
export function isMutated(node: Node): boolean {
  const object = wrapped(node)
  let target = object
  let above = parentOf(target)
  while (isMember(above) && above.object === target) {
    target = wrapped(above)
    above = parentOf(target)
  }
  const isDeleted = above?.type === 'UnaryExpression' && above.operator === 'delete'
  return target !== object && (isDeleted || isAssigned(target))
}

/** Whether a name is its own key too, as in `{ a }` and `{ a = 1 }`. */
export function isShorthand(node: Node): boolean {
  let above = parentOf(node)
  if (above?.type === 'AssignmentPattern' && above.left === node) above = parentOf(above)
  return above?.type === 'ObjectProperty' && above.shorthand
}

/** Whether a statement begins with the node. A bracket there could continue the line before. */
export function startsStatement(node: Node): boolean {
  for (const above of ancestorsOf(node)) {
    if (above.start !== node.start) return false
    if (above.type === 'ExpressionStatement') return true
  }
  return false
}

/** Whether a class or a 'use strict' around the node puts it in strict mode, even in a script. */
export function isInStrictCode(node: Node): boolean {
  for (const above of ancestorsOf(node)) {
    if (above.type === 'ClassBody') return true
    const directives = above.type === 'BlockStatement' ? above.directives : []
    if (directives.some(({ value }) => value.value === 'use strict')) return true
  }
  return false
}
