import { CHARACTER_WIDTH, shorten } from './text-size.js'

export interface TreeNode {
  readonly label: string
  readonly kind: 'token' | 'nonterminal' | 'error' | 'dot' | 'missing' | 'skipped' | 'comment'
  /** Written under the label. */
  readonly caption?: string
  readonly isMarked?: boolean
  /** Indexes of other nodes. */
  readonly children: readonly number[]
}

export interface PlacedNode extends Omit<TreeNode, 'children'> {
  readonly index: number
  readonly parent: PlacedNode | undefined
  readonly children: PlacedNode[]
  readonly width: number
  readonly height: number
  /** The stretch that it and all below it have to themselves. */
  left: number
  span: number
  /** Its centre, and its top. */
  x: number
  y: number
}

export interface TreeLayout {
  /** Row by row. */
  readonly nodes: readonly PlacedNode[]
  readonly width: number
  readonly height: number
  /** From the top of one row to the top of the next. */
  readonly pitch: number
}

const GAP = 8
const ROW_GAP = 22
const NODE_HEIGHT = 26
const CAPTIONED_HEIGHT = 40

/**
 * Gives each subtree a stretch of its own, in linear time and without recursion. `alignLeaves` puts
 * them in one row.
 */
export function layOutTrees(
  nodeAt: (index: number) => TreeNode,
  roots: readonly number[],
  alignLeaves: boolean,
): TreeLayout {
  const nodes = roots.map((index) => measure(nodeAt(index), index, undefined))
  for (const node of nodes) {
    for (const index of nodeAt(node.index).children) {
      const child = measure(nodeAt(index), index, node)
      node.children.push(child)
      nodes.push(child)
    }
  }
  const upwards = nodes.toReversed()
  for (const node of upwards) node.span = Math.max(node.width + GAP, spanOf(node.children))

  const rowHeight = nodes.some(({ caption }) => caption) ? CAPTIONED_HEIGHT : NODE_HEIGHT
  const pitch = rowHeight + ROW_GAP
  const tops = nodes.slice(0, roots.length)
  spread(tops, 0)
  for (const node of nodes) {
    node.y = node.parent ? node.parent.y + pitch : GAP
    spread(node.children, node.left + (node.span - spanOf(node.children)) / 2)
  }
  const bottom = nodes.at(-1)?.y ?? 0
  for (const node of upwards) {
    node.x = centreOf(node)
    if (alignLeaves && node.children.length === 0 && !node.caption) node.y = bottom
  }
  return { nodes, width: spanOf(tops), height: bottom + rowHeight + GAP, pitch }
}

function measure(node: TreeNode, index: number, parent: PlacedNode | undefined): PlacedNode {
  const label = shorten(node.label, 32)
  const caption = node.caption && shorten(node.caption, 18)
  const characters = Math.max(label.length, caption?.length ?? 0)
  const width = node.kind === 'dot' ? 8 : characters * CHARACTER_WIDTH + 14
  const height = caption ? CAPTIONED_HEIGHT : NODE_HEIGHT
  return { ...node, label, caption, index, parent, children: [], width, height, left: 0, span: 0, x: 0, y: 0 }
}

function spanOf(row: readonly PlacedNode[]): number {
  return row.reduce((sum, { span }) => sum + span, 0)
}

function spread(row: readonly PlacedNode[], left: number): void {
  for (const node of row) {
    node.left = left
    left += node.span
  }
}

/** Above the middle of its children, as far as its stretch allows. */
function centreOf({ children, left, span, width }: PlacedNode): number {
  if (children.length === 0) return left + span / 2
  const middle = (children[(children.length - 1) >> 1].x + children[children.length >> 1].x) / 2
  const margin = (width + GAP) / 2
  return Math.min(Math.max(middle, left + margin), left + span - margin)
}
