import type { YYExpectedToken, YYSyntaxNode, YYSyntaxTree } from '#tools'
import { MAX_STEPS, type Syntax, type SyntaxItem } from './outcome.js'

const MAX_ERRORS = 100
/** Completions are offered only within this many tokens of the start. */
const MAX_COMPLETED = 1000

/**
 * What the page needs of a tree, which cannot leave the worker itself. A tree with too many nodes
 * gives nothing.
 */
export function copySyntax(tree: YYSyntaxTree): Syntax | undefined {
  const nodes: SyntaxItem[] = []
  const pending: [YYSyntaxNode, number[]][] = [[tree.root, []]]
  while (pending.length > 0) {
    const [node, siblings] = pending.pop()!
    const { kind, symbol, literal, from, to } = node
    const children: number[] = []
    siblings.push(nodes.push({ kind, symbol, literal, from, to, children }) - 1)
    if (nodes.length + node.children.length > MAX_STEPS) return undefined
    for (const child of node.children.toReversed()) pending.push([child, children])
  }
  const errors = tree.errors.slice(0, MAX_ERRORS).map(({ reason, location, repair }) => ({ reason, location, repair }))
  return { nodes, errors, expected: expectations(tree, nodes) }
}

function expectations(tree: YYSyntaxTree, nodes: readonly SyntaxItem[]): Syntax['expected'] {
  // Lists that are the same object are copied to the page only once.
  const lists = new Map<string, YYExpectedToken[]>()
  const ends = nodes.filter(({ kind }) => kind === 'token' || kind === 'skipped').map(({ to }) => to)
  return [0, ...ends.slice(0, MAX_COMPLETED)].map((from, index) => {
    const tokens = index < MAX_COMPLETED ? tree.expectedAt(from) : []
    const key = tokens.map(({ type }) => type).join()
    if (!lists.has(key)) lists.set(key, tokens)
    return { from, tokens: lists.get(key)! }
  })
}
