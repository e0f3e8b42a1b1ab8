import type { BitMatrix } from './bit-matrix.js'

/** A relation on the numbers below `size`, as a linked list of edges for each. */
export class Relation {
  /** By node: its latest edge, or -1. */
  readonly firstEdge: Int32Array
  /** By edge: the one before it from the same node, or -1. */
  nextEdge: Int32Array
  /** By edge: where it leads. */
  target: Int32Array
  #edgeCount = 0

  constructor(size: number) {
    this.firstEdge = new Int32Array(size).fill(-1)
    this.nextEdge = new Int32Array(size + 1)
    this.target = new Int32Array(size + 1)
  }

  add(from: number, to: number): void {
    const edge = this.#edgeCount++
    if (edge === this.target.length) {
      this.nextEdge = enlarged(this.nextEdge)
      this.target = enlarged(this.target)
    }
    this.nextEdge[edge] = this.firstEdge[from]
    this.target[edge] = to
    this.firstEdge[from] = edge
  }
}

function enlarged(array: Int32Array): Int32Array {
  const larger = new Int32Array(4 * array.length)
  larger.set(array)
  return larger
}

const UNSEEN = 0
const FINISHED = 0x7fffffff

/**
 * DeRemer & Pennello's "Digraph", which passes sets along a relation R. On entry `sets` holds a set
 * F′(x) for each node x. On return it holds the smallest sets F with
 *
 *     F(x) = F′(x) ∪ ⋃ { F(y) | x R y }
 *
 * It is Tarjan's search for strongly connected components. The members of a component all get the
 * same set, so each edge costs one union. The search keeps its own stack, as a chain of rules may
 * be longer than the call stack is deep.
 */
export function digraph({ firstEdge, nextEdge, target }: Relation, sets: BitMatrix): void {
  // By node: the next edge to follow from it, or -1.
  const pendingEdge = firstEdge.slice()
  // The nodes that have been seen, but whose component is not finished.
  const open: number[] = []
  // By node: the lowest place in `open`, counted from 1, that it is known to reach.
  const low = new Int32Array(firstEdge.length)
  // The nodes from the root to the present one: what would be the call stack.
  const path: number[] = []
  for (let root = 0; root < low.length; root++) {
    // A node with no edge has its set already.
    if (low[root] === UNSEEN && firstEdge[root] >= 0) path.push(root)
    while (path.length > 0) {
      const node = path[path.length - 1]
      if (low[node] === UNSEEN) low[node] = open.push(node)
      const edge = pendingEdge[node]
      if (edge < 0) {
        path.pop()
        const reachesNothingEarlier = open[low[node] - 1] === node
        if (reachesNothingEarlier) finishComponent(node, open, low, sets)
        continue
      }
      const next = target[edge]
      if (low[next] === UNSEEN) {
        // The edge stays pending, so its union is made when the search comes back.
        path.push(next)
      } else {
        low[node] = Math.min(low[node], low[next])
        sets.addRow(node, sets, next)
        pendingEdge[node] = nextEdge[edge]
      }
    }
  }
}

/** The component is `root` and the nodes above it in `open`. The root has gathered the set of all. */
function finishComponent(root: number, open: number[], low: Int32Array, sets: BitMatrix): void {
  for (let member = open.pop()!; member !== root; member = open.pop()!) {
    low[member] = FINISHED
    sets.addRow(member, sets, root)
  }
  low[root] = FINISHED
}
