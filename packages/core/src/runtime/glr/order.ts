// The order in which `%merge` gets its readings is that of a parser which, like Bison's, keeps its
// stacks apart. The graph has lost that order, since it does the work of many stacks at once. So
// the stacks are followed a second time, one by one, over the finished graph. That runs no action:
// it only notes when each reading is met.
import { yyfirstReducing, yylengths } from '../emitted.js'
import { yyactionsOf } from './grammar.js'
import type { YYEdge, YYNode } from './graph.js'
import type { YYLevel } from './level.js'

/** One path down the graph. */
export interface YYStack {
  node: YYNode
  /** These two are filled in late for a node of the deterministic stack, which has just one edge. */
  edge?: YYEdge
  rest?: YYStack
}

/** Separate stacks can double at each token. Past this many, the readings keep the order of the graph. */
const YY_ORDERED_STACKS = 200

/** The reductions of the separate stacks before one token. */
export class YYReplay {
  /** Oldest first. One that has died, or has merged into another, leaves a gap. */
  private readonly stacks: (YYStack | undefined)[]
  private readonly level: YYLevel
  private readonly made = new Set<YYStack | undefined>()
  private time = 0

  constructor(stacks: YYStack[], level: YYLevel) {
    this.stacks = stacks
    this.level = level
  }

  /** Returns the stacks that go on to shift the token: none, if there were too many to follow. */
  run(): YYStack[] {
    // A stack that splits off is followed at once, and again in its turn. Bison's traces show the
    // same.
    for (let index = 0; index < this.stacks.length; index++) this.follow(index)
    return this.isSpent() ? [] : this.stacks.filter((stack) => stack !== undefined)
  }

  /** A cyclic grammar reduces for ever without splitting, so the reductions are bounded too. */
  private isSpent(): boolean {
    return this.stacks.length > YY_ORDERED_STACKS || this.time > this.level.readingCount + 10 * YY_ORDERED_STACKS
  }

  private follow(index: number): void {
    for (let stack; (stack = this.stacks[index]) && !this.isSpent();) {
      const [first, ...others] = yyactionsOf(stack.node.state, this.level.symbol)
      for (const action of others) this.follow(this.stacks.push(this.reduce(stack, action)) - 1)
      if (first !== undefined && first > 0) return
      this.stacks[index] = undefined
      if (first !== undefined) this.stacks[index] = this.reduce(stack, first)
    }
  }

  /** The stack after a reduction; or nothing, if a predicate forbade it, or another stack has the result already. */
  private reduce(stack: YYStack, action: number): YYStack | undefined {
    const reduction = -action - yyfirstReducing
    const children: YYEdge[] = []
    let rest = stack
    while (children.length < yylengths[reduction]!) {
      const edge = (rest.edge ??= rest.node.edges[0]!)
      children.unshift(edge)
      rest = rest.rest ??= { node: edge.below }
    }
    const found = this.level.find(reduction, children, rest.node)
    if (!found) return undefined
    const { node, edge, reading } = found
    reading.time = ++this.time
    if (this.stacks.some((other) => this.holds(other, edge, rest))) return undefined
    const reduced = { node, edge, rest }
    this.made.add(reduced)
    return reduced
  }

  /** Whether a stack has this symbol over this very rest, perhaps under empty symbols. */
  private holds(stack: YYStack | undefined, edge: YYEdge, rest: YYStack): boolean {
    for (let part = stack; part && this.made.has(part); part = part.rest) {
      if (part.edge === edge && part.rest === rest) return true
    }
    return false
  }
}

/** The stacks with the token on top. `frontier` are the nodes that the graph has made for it. */
export function yyshiftStacks(stacks: readonly YYStack[], frontier: readonly YYNode[]): YYStack[] {
  return stacks.flatMap((rest) =>
    frontier.flatMap((node) =>
      node.edges.filter(({ below }) => below === rest.node).map((edge) => ({ node, edge, rest })),
    ),
  )
}
