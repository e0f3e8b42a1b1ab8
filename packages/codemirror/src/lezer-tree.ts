// Shows a syntax tree as one of Lezer's, which is what CodeMirror works on. A node's children are made when they are
// first looked at, so a keystroke costs as much as what is on the screen, however long the document is.
import { Tree, type NodeType } from '@lezer/common'
import type { NodeTypes } from './node-types.js'
import type { SyntaxNode, SyntaxTree } from './syntax.js'

/** A node of more characters than this has its children in groups, which are halved down to `GROUP_LENGTH`. */
const LONG_NODE = 8192
const GROUP_LENGTH = 512
const SHORTEST_GROUP = 64
/** CodeMirror recurses into a tree. Under this depth, a node has just its tokens. */
const DEEPEST = 500

/** A child, and where it starts in the text. */
type Placed = readonly [tree: Tree, from: number]

export type TreeProps = ConstructorParameters<typeof Tree>[4]

const NONE: readonly never[] = []

class LazyTree extends Tree {
  readonly #from: number
  readonly #expand: () => Placed[]
  #contents: Pick<Tree, 'children' | 'positions'> | undefined

  constructor(type: NodeType, from: number, to: number, expand: () => Placed[], props?: TreeProps) {
    super(type, NONE, NONE, to - from, props)
    this.#from = from
    this.#expand = expand
  }

  #read(): Pick<Tree, 'children' | 'positions'> {
    if (this.#contents) return this.#contents
    const placed = this.#expand()
    const positions = placed.map(([, from]) => from - this.#from)
    return (this.#contents = { children: placed.map(([tree]) => tree), positions })
  }

  // The setters are for the assignments in Tree's constructor.
  static {
    Object.defineProperties(this.prototype, {
      children: {
        get(this: LazyTree) {
          return this.#read().children
        },
        set() {},
      },
      positions: {
        get(this: LazyTree) {
          return this.#read().positions
        },
        set() {},
      },
    })
  }
}

export function toLezerTree(tree: SyntaxTree, types: NodeTypes, props: TreeProps): Tree {
  function childrenOf(node: SyntaxNode, depth: number): Placed[] {
    const list: Lister =
      depth < DEEPEST ? (from, to) => node.childrenIn(from, to) : (from, to) => leavesIn(tree, node, from, to)
    const place = (child: SyntaxNode): Placed => [convert(child, depth + 1), child.from]
    if (node.to - node.from <= LONG_NODE) return list(node.from, node.to).map(place)
    return new Grouper(node, types.group(node), list, place).children()
  }

  function convert(node: SyntaxNode, depth: number): Tree {
    if (node.kind === 'rule') return new LazyTree(types.rule(node), node.from, node.to, () => childrenOf(node, depth))
    if (node.kind === 'missing') return new Tree(types.error, NONE, NONE, 0)
    const leaf = new Tree(types.leaf(node), NONE, NONE, node.to - node.from)
    return node.kind === 'skipped' ? new Tree(types.error, [leaf], [0], leaf.length) : leaf
  }

  const { root } = tree
  return new LazyTree(types.top(root), root.from, root.to, () => childrenOf(root, 0), props)
}

type Lister = (from: number, to: number) => readonly SyntaxNode[]

function leavesIn(tree: SyntaxTree, node: SyntaxNode, from: number, to: number): SyntaxNode[] {
  // Those with no length at its ends are its neighbours', or else those of the many nodes that end with it.
  const leaves: SyntaxNode[] = []
  for (const leaf of tree.tokens(from, to)) {
    if (leaf.from >= node.to) break
    if (leaf.to > node.from) leaves.push(leaf)
  }
  return leaves
}

/**
 * CodeMirror's highlighter steps over each sibling before the screen, so a long list is made a tree of halves. The
 * children at a node's two ends stay its own, since brackets must be siblings to match.
 */
class Grouper {
  readonly #node: SyntaxNode
  readonly #type: NodeType
  readonly #list: Lister
  readonly #place: (child: SyntaxNode) => Placed

  constructor(node: SyntaxNode, type: NodeType, list: Lister, place: (child: SyntaxNode) => Placed) {
    this.#node = node
    this.#type = type
    this.#list = list
    this.#place = place
  }

  children(): Placed[] {
    const { from, to } = this.#node
    const head = this.#cutAt(from + GROUP_LENGTH)
    const tail = this.#cutAt(to - GROUP_LENGTH)
    // One child may reach from the one cut to the other.
    if (tail.before < head.after) return this.#list(from, to).map(this.#place)
    return [
      ...this.#expand(from, head.before),
      ...head.child,
      ...this.#group(head.after, tail.before),
      ...tail.child,
      ...this.#expand(tail.after, to),
    ]
  }

  /** The children in a range that cuts through none. */
  #expand(from: number, to: number): Placed[] {
    if (to - from <= GROUP_LENGTH) return this.#list(from, to).map(this.#place)
    const { before, child, after } = this.#cutAt((from + to) >> 1)
    return [...this.#group(from, before), ...child, ...this.#group(after, to)]
  }

  /** What is as short as a bracket or a keyword between two long children stays beside them. */
  #group(from: number, to: number): Placed[] {
    if (to - from <= SHORTEST_GROUP) return this.#expand(from, to)
    return [[new LazyTree(this.#type, from, to, () => this.#expand(from, to)), from]]
  }

  /** Parts the children at an offset. The one that is there, if any, is on neither side. */
  #cutAt(offset: number): { before: number; child: Placed[]; after: number } {
    const child = this.#list(offset, offset + 1).find(({ from, to }) => from <= offset && offset < to)
    if (!child) return { before: offset, child: [], after: offset + 1 }
    return { before: child.from, child: [this.#place(child)], after: child.to }
  }
}
