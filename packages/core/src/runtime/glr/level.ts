import { yyactionsOf, type YYGlrGrammar } from './grammar.js'
import { yyaddEdge, yycreateNode, yyedgesOf, type YYEdge, type YYNode, type YYReading } from './graph.js'

/** The part of a real parse in `YYLevel`. A level that only tries a token out has none. */
export interface YYLevelObserver {
  /** The number of a stack that splits off `stack`. */
  split(stack: number): number
  /** Whether a reduction over `below` may be made. */
  allows(reading: YYReading, below: YYNode): boolean
  reduced(reading: YYReading, edge: YYEdge): void
}

interface YYChoice {
  action: number
  stack: number
}

/** A node on this level, with what it does on the token. */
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
 * A new edge can complete the path of a reduction that starts higher up, above empty symbols (Nozohoor-Farshi 1991).
 * So the work list holds edges, not nodes, and each path is followed when its newest edge has its turn: exactly once.
 */
export class YYLevel {
  /** The nodes that shift the token, and the ones that have no action for it. */
  readonly shifts: (YYChoice & { node: YYNode })[] = []
  readonly deadEnds: YYNode[] = []
  private readonly grammar: YYGlrGrammar
  private readonly states: readonly number[]
  private readonly symbol: number
  private readonly observer: YYLevelObserver | undefined
  private readonly heads = new Map<YYNode, YYHead>()
  private readonly headIn = new Map<number, YYHead>()
  private readonly work: [head: YYHead, edge?: YYEdge][] = []

  constructor(grammar: YYGlrGrammar, states: readonly number[], symbol: number, observer?: YYLevelObserver) {
    this.grammar = grammar
    this.states = states
    this.symbol = symbol
    this.observer = observer
  }

  reduceFrom(frontier: readonly YYNode[]): this {
    for (const node of frontier) {
      const head = this.addHead(node)
      for (const edge of yyedgesOf(node, this.states)) edge.order = this.work.push([head, edge])
    }
    for (const [head, edge] of this.work) {
      if (!edge) this.reduceAt(head)
      else
        for (const other of this.heads.values())
          if (other === head || other.links.length > 0) this.reduceAt(other, head, edge)
    }
    return this
  }

  private addHead(node: YYNode): YYHead {
    const choices = yyactionsOf(this.grammar, node.state, this.symbol).map((action, index) => ({
      action,
      stack: index > 0 && this.observer ? this.observer.split(node.stack) : node.stack,
    }))
    if (choices.length === 0) this.deadEnds.push(node)
    else if (choices[0]!.action > 0) this.shifts.push({ ...choices[0]!, node })
    const head: YYHead = { node, choices: choices.filter(({ action }) => action < 0), links: [], edgeTo: new Map() }
    this.heads.set(node, head)
    this.work.push([head])
    return head
  }

  /** Makes the head's empty reductions; or, given an edge and its head, those along paths in which it is the newest. */
  private reduceAt(head: YYHead, owner?: YYHead, newest?: YYEdge): void {
    for (const { action, stack } of head.choices) {
      const reduction = -action - this.grammar.firstReducing
      const length = this.grammar.lengths[reduction]!
      const path: YYEdge[] = []
      // Once the path has the newest edge, any older one will do.
      const walkOn = (node: YYNode, left: number): void => {
        if (left === 0) return this.reduce({ reduction, children: path.slice(), stack }, node)
        const isHead = this.heads.has(node)
        for (const edge of yyedgesOf(node, this.states)) {
          if (isHead && edge.order > newest!.order) break
          path[left - 1] = edge
          walkOn(edge.below, left - 1)
        }
      }
      const seek = (at: YYHead, left: number): void => {
        if (left === 0) return
        if (at === owner) walkOn((path[left - 1] = newest!).below, left - 1)
        for (const [edge, below] of at.links) {
          if (edge.order >= newest!.order) break
          path[left - 1] = edge
          seek(below, left - 1)
        }
      }
      if (newest) seek(head, length)
      else if (length === 0) walkOn(head.node, 0)
    }
  }

  private reduce(reading: YYReading, below: YYNode): void {
    if (this.observer?.allows(reading, below) === false) return
    for (const child of reading.children) reading.stack = Math.max(reading.stack, child.below.stack)
    const state = this.grammar.gotoOf(below.state, this.grammar.lhs[reading.reduction]!)
    let head = this.headIn.get(state)
    if (!head) this.headIn.set(state, (head = this.addHead(yycreateNode(state, reading.stack))))
    let edge = head.edgeTo.get(below)
    if (!edge) {
      head.edgeTo.set(below, (edge = yyaddEdge(head.node, below, this.work.length + 1)))
      this.work.push([head, edge])
      const headBelow = this.heads.get(below)
      if (headBelow) head.links.push([edge, headBelow])
    }
    edge.readings.push(reading)
    this.observer?.reduced(reading, edge)
  }
}
