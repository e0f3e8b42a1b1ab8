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
 * DeRemer & Pennello's "Digraph". Given F′ in `sets`, leaves there the least F with
 *
 *     F(x) = F′(x) ∪ ⋃ { F(y) | x R y }
 *
 * It is Tarjan's search for strongly connected components, whose members all get the same set, so each edge costs one
 * union. The search keeps its own stack, as a chain of rules may be longer than the call stack is deep.
 */
export function digraph({ firstEdge, nextEdge, target }: Relation, sets: BitMatrix): void {
  const pendingEdge = firstEdge.slice()
  // The lowest place in `open`, counted from 1, that a node is known to reach.
  const low = new Int32Array(firstEdge.length)
  const open: number[] = []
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
        if (open[low[node] - 1] === node) finishComponent(node, open, low, sets)
      } else if (low[target[edge]] === UNSEEN) {
        path.push(target[edge])
      } else {
        low[node] = Math.min(low[node], low[target[edge]])
        sets.addRow(node, sets, target[edge])
        pendingEdge[node] = nextEdge[edge]
      }
    }
  }
}

function finishComponent(root: number, open: number[], low: Int32Array, sets: BitMatrix): void {
  for (let member = open.pop()!; member !== root; member = open.pop()!) {
    low[member] = FINISHED
    sets.addRow(member, sets, root)
  }
  low[root] = FINISHED
}
