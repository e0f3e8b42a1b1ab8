import { yylengths } from '../emitted.js'
import type { YYPoint } from '../input.js'
import type { YYValue } from '../types.js'

/**
 * A state in Tomita's graph-structured stack (1985). Stacks that are in one state after one token
 * share a node, and so all that they do from there; that keeps the time polynomial.
 */
export interface YYNode {
  state: number
  /** Empty in a node of the deterministic stack until `yyedgesOf` is asked. */
  edges: YYEdge[]
  /** Where it stands in the deterministic stack, or -1 if it was made after the split. */
  slot: number
  /** Which of Bison's separate stacks would have got here. It numbers traces, and orders the stacks. */
  stack: number
  /** Whether just one path leads down from it; known once asked. */
  isLinear?: boolean
}

/** A symbol on the stack. It is also a node of the parse forest: it holds each way in which the symbol was derived. */
export interface YYEdge {
  below: YYNode
  /** The state above it. */
  state: number
  /** Empty for a token, and for a symbol of the deterministic stack: those have their value already. */
  readings: YYReading[]
  /**
   * Its readings after the first, until `yyreadingsOf` is asked: each one's reduction, and then its
   * children. A hopeless input has millions, which as objects would take five times the memory.
   */
  packed: (number | YYEdge)[] | undefined
  phase: 'deferred' | 'running' | 'done'
  value: YYValue
  start: YYPoint
  end: YYPoint
  /** For an empty symbol: what stood to its left in the rule when its action ran. */
  context?: YYEdge[]
  /** For a token that several stacks shifted: the one edge that stands for all when it is discarded. */
  token?: YYEdge
}

/** A reduction whose action has been put off. */
export interface YYReading {
  reduction: number
  children: YYEdge[]
  stack: number
  /** The token that had been read ahead, which is the one that its action sees. */
  lookahead: YYLookahead | undefined
  /** When a parser with separate stacks would last have met it; see order.ts. */
  time?: number
}

export interface YYLookahead {
  symbol: number
  value: YYValue
}

export function yycreateNode(state: number, stack: number, slot = -1): YYNode {
  return { state, edges: [], slot, stack }
}

export function yyaddEdge(node: YYNode, below: YYNode): YYEdge {
  const edge: YYEdge = {
    below,
    state: node.state,
    readings: [],
    packed: undefined,
    phase: 'deferred',
    value: undefined,
    start: 0,
    end: 0,
  }
  node.edges.push(edge)
  return edge
}

export function yyaddReading(edge: YYEdge, reading: YYReading): void {
  if (edge.readings.length === 0) return void edge.readings.push(reading)
  const packed = (edge.packed ??= [])
  packed.push(reading.reduction)
  for (const child of reading.children) packed.push(child)
}

export function yyreadingsOf(edge: YYEdge): YYReading[] {
  const { readings, packed = [] } = edge
  for (let at = 0; at < packed.length;) {
    const reduction = packed[at++] as number
    const children = packed.slice(at, (at += yylengths[reduction]!)) as YYEdge[]
    // All the readings of a symbol are found before the same token.
    const { stack, lookahead } = readings[0]!
    readings.push({ reduction, children, stack, lookahead })
  }
  edge.packed = undefined
  return readings
}

/** The deterministic stack joins the graph a slot at a time, as far down as reductions reach. */
export function yyedgesOf(node: YYNode, states: readonly number[]): YYEdge[] {
  if (node.slot > 0 && node.edges.length === 0) yyaddEdge(node, yycreateNode(states[node.slot - 1]!, 0, node.slot - 1))
  return node.edges
}

export function yyisLinear(top: YYNode): boolean {
  const path: YYNode[] = []
  let node = top
  for (; node.slot < 0 && node.isLinear === undefined && node.edges.length === 1; node = node.edges[0]!.below) {
    // Until the answer is known, so that a cycle ends the walk.
    node.isLinear = false
    path.push(node)
  }
  const isLinear = node.slot >= 0 || node.isLinear === true
  for (const above of path) above.isLinear = isLinear
  return isLinear
}
