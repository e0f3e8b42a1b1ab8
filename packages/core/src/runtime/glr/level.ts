import { yyfirstReducing, yygotoOf, yylengths, yylhs, yymaxStacks, yyunsharedStates } from '../emitted.js'
import { yyuses } from '../features.js'
import { yyactionsOf } from './grammar.js'
import {
  yyaddEdge,
  yyaddReading,
  yycreateNode,
  yyedgesOf,
  yyreadingsOf,
  type YYEdge,
  type YYNode,
  type YYReading,
} from './graph.js'

/** The part of a real parse in `YYLevel`. A level that only tries a token out has none. */
export interface YYLevelObserver {
  /** The number of a stack that splits off `stack`. */
  split(stack: number): number
  /** Whether a reduction over `below` may be made. */
  allows(reading: YYReading, below: YYNode): boolean
  reduced(reading: YYReading): void
  trace?(reading: YYReading, edge: YYEdge): void
}

/** How many reductions may be deferred, for each live stack that the limit allows. `e: e e` has n³ / 3 for n operands. */
export const YY_READINGS_PER_STACK = 500
/** How many of those may wait in the queue at once. A long rule can have that many paths from one node. */
const YY_QUEUED_PER_STACK = 50

interface YYChoice {
  action: number
  stack: number
}

interface YYReduced {
  node: YYNode
  edge: YYEdge
  reading: YYReading
}

/** A node on this level, with the reductions that it makes on the token. */
interface YYHead {
  node: YYNode
  choices: YYChoice[]
  /** Its edges that are empty symbols, and so lead to other heads. */
  links: [edge: YYEdge, head: YYHead][]
  edgeTo: Map<YYNode, YYEdge>
}

/**
 * All the reductions that some stacks make before they shift one token.
 *
 * A new edge can complete the path of a reduction that starts higher up, above empty symbols
 * (Nozohoor-Farshi 1991). So paths are looked for whenever an edge is made, and only those through
 * it: each is found exactly once.
 */
export class YYLevel {
  /** The nodes that shift the token, and the ones that have no action for it. */
  readonly shifts: (YYChoice & { node: YYNode })[] = []
  readonly deadEnds: YYNode[] = []
  readonly symbol: number
  readingCount = 0
  /** How many more reductions may be deferred. */
  room = 0
  private readonly states: readonly number[]
  private readonly observer: YYLevelObserver | undefined
  private readonly heads = new Map<YYNode, YYHead>()
  private readonly linkedHeads = new Set<YYHead>()
  /** By state; and first by the node below, for the states that stacks may not share. */
  private readonly sharedHeads = new Map<number, YYHead>()
  private readonly headsOver = new Map<YYNode, Map<number, YYHead>>()
  /** The last is made first, so that one stack is followed to its end before the next, as in Bison. */
  private readonly pending: YYReading[] = []
  /** The node below each of those. */
  private readonly floors: YYNode[] = []

  constructor(states: readonly number[], symbol: number, observer?: YYLevelObserver) {
    this.states = states
    this.symbol = symbol
    this.observer = observer
  }

  /** Stops short if it runs out of `room`, which is then below 0. */
  reduceFrom(frontier: readonly YYNode[], room = yymaxStacks * YY_READINGS_PER_STACK): this {
    this.room = room
    const heads = frontier.map((node) => this.addHead(node)).sort((a, b) => b.node.stack - a.node.stack)
    for (const { node, choices } of heads) for (const choice of choices) this.followAll(choice, node, [])
    while (this.pending.length > 0 && this.room >= 0) this.reduce(this.pending.pop()!, this.floors.pop()!)
    return this
  }

  /** A reduction that was made, with the edge that holds it and the node above that. */
  find(reduction: number, children: readonly YYEdge[], below: YYNode): YYReduced | undefined {
    const state = yygotoOf(below.state, yylhs[reduction]!)
    const head = this.headsFor(state, below).get(state)
    const edge = head?.edgeTo.get(below)
    if (!edge) return undefined
    const reading = yyreadingsOf(edge).find(
      (each) => each.reduction === reduction && each.children.every((child, index) => child === children[index]),
    )
    return reading && { node: head!.node, edge, reading }
  }

  private addHead(node: YYNode): YYHead {
    const choices = yyactionsOf(node.state, this.symbol).map((action, index) => ({
      action,
      stack: index > 0 && this.observer ? this.observer.split(node.stack) : node.stack,
    }))
    const [first, ...others] = choices
    if (!first) this.deadEnds.push(node)
    else if (first.action > 0) this.shifts.push({ ...first, node })
    // Bison follows the stacks that split off, in order, before the one that they split from.
    const reductions = [...(first && first.action < 0 ? [first] : []), ...others.reverse()]
    const head: YYHead = { node, choices: reductions, links: [], edgeTo: new Map() }
    this.heads.set(node, head)
    return head
  }

  private lengthOf({ action }: YYChoice): number {
    return yylengths[-action - yyfirstReducing]!
  }

  /** Queues the reduction for every way to go on from `node`, which `path` leads down to. */
  private followAll(choice: YYChoice, node: YYNode, path: YYEdge[]): void {
    if (this.room < 0) return
    if (path.length === this.lengthOf(choice)) return this.queue(choice, node, path)
    for (const edge of yyedgesOf(node, this.states)) {
      path.push(edge)
      this.followAll(choice, edge.below, path)
      path.pop()
    }
  }

  /** The same, but only for the ways that reach `newest`, an edge of `owner`, over empty symbols. */
  private followThrough(choice: YYChoice, head: YYHead, path: YYEdge[], owner: YYHead, newest: YYEdge): void {
    if (this.room < 0 || path.length === this.lengthOf(choice)) return
    if (head === owner) this.followAll(choice, newest.below, [...path, newest])
    for (const [edge, below] of head.links) {
      if (edge !== newest) this.followThrough(choice, below, [...path, edge], owner, newest)
    }
  }

  private queue({ action, stack }: YYChoice, below: YYNode, path: readonly YYEdge[]): void {
    const children = path.map((_, index) => path[path.length - 1 - index]!)
    for (const child of children) stack = Math.max(stack, child.below.stack)
    this.pending.push({ reduction: -action - yyfirstReducing, children, stack, lookahead: undefined })
    this.floors.push(below)
    // A long rule takes more time and memory, so it counts once for every three symbols.
    this.room -= Math.ceil(children.length / 3) || 1
    if (this.pending.length > yymaxStacks * YY_QUEUED_PER_STACK) this.room = -1
  }

  private reduce(reading: YYReading, below: YYNode): void {
    if (this.observer?.allows(reading, below) === false) return
    const state = yygotoOf(below.state, yylhs[reading.reduction]!)
    const heads = this.headsFor(state, below)
    let head = heads.get(state)
    const isNewHead = !head
    if (!head) heads.set(state, (head = this.addHead(yycreateNode(state, reading.stack))))
    const edge = head.edgeTo.get(below) ?? this.addEdge(head, below, isNewHead)
    yyaddReading(edge, reading)
    this.readingCount++
    this.observer?.reduced(reading)
    if (yyuses.trace) this.observer?.trace?.(reading, edge)
  }

  private headsFor(state: number, below: YYNode): Map<number, YYHead> {
    if (!yyunsharedStates.includes(state)) return this.sharedHeads
    // Empty symbols could pile up without end, so a state that is already among them is shared
    // after all.
    for (let node: YYNode | undefined = below; node && this.heads.has(node); node = node.edges[0]?.below) {
      if (node.state === state) return this.sharedHeads
    }
    if (!this.headsOver.has(below)) this.headsOver.set(below, new Map())
    return this.headsOver.get(below)!
  }

  private addEdge(head: YYHead, below: YYNode, isNewHead: boolean): YYEdge {
    const edge = yyaddEdge(head.node, below)
    head.edgeTo.set(below, edge)
    const headBelow = this.heads.get(below)
    if (headBelow) {
      head.links.push([edge, headBelow])
      this.linkedHeads.add(head)
    }
    for (const other of isNewHead ? [] : this.linkedHeads) {
      if (other !== head) for (const choice of other.choices) this.followThrough(choice, other, [], head, edge)
    }
    for (const choice of head.choices) {
      if (this.lengthOf(choice) > 0) this.followThrough(choice, head, [], head, edge)
      else if (isNewHead) this.followAll(choice, head.node, [])
    }
    return edge
  }
}

export function yycanShiftGlr(states: number[], top: number, state: number, symbol: number): boolean {
  return new YYLevel(states, symbol).reduceFrom([yycreateNode(state, 0, top)]).shifts.length > 0
}
