// The nodes that users see. Each is made from the records when it is first asked for.
import { yyappends, yylhs, yyliterals, yynames, yynodeNames } from '../emitted.js'
import type { YYLocation, YYPosition, YYSymbolName, YYSyntaxNode } from '../types.js'
import { YY_END } from '../vocabulary.js'
import { YY_REDUCED } from './chunk.js'
import type { YYChunkList } from './chunk-list.js'
import { YYOutline, type YYRecordCache } from './outline.js'
import { YY_COMMENT, yyisLeaf } from './records.js'

/** A node, as a run of records. */
interface YYRun {
  first: number
  last: number
  /** The record that made it. That is the last, but for the root, which also has what follows the start symbol. */
  own: number
  parent: YYRun | undefined
  node: YYSyntaxNode
}

type YYNodeFacts = Pick<YYSyntaxNode, 'kind' | 'symbol' | 'literal' | 'from' | 'to'>

/** A node with no length counts where it only touches the range. */
function yyoverlaps(node: YYSyntaxNode, from: number, to: number): boolean {
  return node.from === node.to ? node.from >= from && node.to <= to : node.to > from && node.from < to
}

class YYNodeView implements YYSyntaxNode {
  readonly kind: YYSyntaxNode['kind']
  readonly symbol: YYSymbolName
  readonly literal: string | undefined
  readonly from: number
  readonly to: number
  readonly #nodes: YYNodes
  readonly #run: YYRun
  #children: readonly YYSyntaxNode[] | undefined

  constructor(nodes: YYNodes, run: YYRun, facts: YYNodeFacts) {
    this.kind = facts.kind
    this.symbol = facts.symbol
    this.literal = facts.literal
    this.from = facts.from
    this.to = facts.to
    this.#nodes = nodes
    this.#run = run
  }

  get text(): string {
    return this.#nodes.list.slice(this.from, this.to)
  }

  get location(): YYLocation {
    return this.#nodes.list.locate(this.from, this.to, this.#nodes.origin)
  }

  get parent(): YYSyntaxNode | undefined {
    return this.#nodes.parentOf(this.#run)?.node
  }

  get children(): readonly YYSyntaxNode[] {
    return (this.#children ??= Object.freeze(
      this.#nodes.childrenOf(this.#run, 0, this.#run.last).map(({ node }) => node),
    ))
  }

  childrenIn(from: number, to: number): YYSyntaxNode[] {
    const { outline } = this.#nodes
    const low = from > this.from ? outline.leafFrom(from) : 0
    const runs = this.#nodes.childrenOf(this.#run, low, to < this.to ? outline.leafFrom(to + 1) : outline.count)
    return runs.map(({ node }) => node).filter((node) => yyoverlaps(node, from, to))
  }
}

export class YYNodes {
  readonly list: YYChunkList
  readonly outline: YYOutline
  readonly origin: YYPosition
  readonly root: YYRun
  /** By last record, so that a node is always the same object. */
  private readonly runs = new Map<number, YYRun>()
  /** The next parent that is looked for is probably near this one. */
  private lastParent: YYRun

  constructor(list: YYChunkList, cache: YYRecordCache, origin: YYPosition, symbol: YYSymbolName) {
    this.list = list
    this.origin = origin
    const outline = (this.outline = new YYOutline(list, cache))
    const last = outline.count - 1
    // If the text could not be ended, something else is in the start symbol's slot.
    const own = outline.find(last, 2 * list.chunks[0]!.before.stack.depth + 3, -1)
    const facts: YYNodeFacts = { kind: 'rule', symbol, literal: undefined, from: 0, to: list.length }
    this.root = this.lastParent = this.create(0, last, own >= 0 && this.nameOf(own) === symbol ? own : -1, facts)
  }

  *leaves(from: number, to: number): Generator<YYSyntaxNode, void> {
    const { outline } = this
    for (let record = outline.leafFrom(from); record < outline.count; record++) {
      if (!yyisLeaf(outline.wordOf(record))) continue
      const { node } = this.runOf(record, record)
      if (node.from > to) return
      if (yyoverlaps(node, from, to)) yield node
    }
  }

  nodeAt(offset: number): YYSyntaxNode {
    const record = this.outline.leafFrom(offset + 1)
    let run = record < this.outline.count ? this.runOf(record, record) : this.root
    while (run.node.from > offset) run = this.parentOf(run)!
    return run.node
  }

  /** The children that have any of the records from `low` to `high`. It goes backwards, as parents follow children. */
  childrenOf(parent: YYRun, low: number, high: number): YYRun[] {
    const { outline } = this
    if (parent.node.kind !== 'rule') return []
    const children: YYRun[] = []
    for (let at = parent.last; at >= Math.max(parent.first, low); at--) {
      const word = outline.wordOf(at)
      const slotLevel = outline.levelOf(at) & ~1
      if (yyisLeaf(word)) {
        if (at <= high) children.push(this.runOf(at, at))
      } else if (word !== YY_END && this.isChild(at, parent)) {
        const first = outline.nextToken(outline.find(at, slotLevel - 1, -1) + 1)
        // A node with no token is hidden.
        if (first > at) continue
        if (first <= high) children.push(this.runOf(first, at))
        at = first
      } else if (at > high && this.isAppend(at) && outline.find(at - 1, slotLevel + 1, -1) > high) {
        // Most of a long list is not wanted: go on where the item at `high` joins it, or else at its first item.
        at = Math.max(outline.find(at, slotLevel, -1), outline.find(high, slotLevel + 1, 1))
      }
    }
    for (const child of children) child.parent = parent
    return children.reverse()
  }

  parentOf(run: YYRun): YYRun | undefined {
    if (run.parent || run === this.root) return run.parent
    let above = this.lastParent
    while (run.first < above.first || run.last > above.last) above = above.parent!
    while (!run.parent) above = this.childrenOf(above, run.first, run.last)[0]!
    return (this.lastParent = run.parent)
  }

  /** Sugar makes no node, and the steps by which a list grew make only one. */
  private isChild(record: number, { own, node }: YYRun): boolean {
    const name = this.nameOf(record)
    if (record === own || name === '') return false
    if (name !== node.symbol || own < 0 || !this.isAppend(own)) return true
    return this.outline.levelOf(record) >> 1 !== this.outline.levelOf(own) >> 1
  }

  private reductionOf(record: number): number {
    return this.outline.wordOf(record) - YY_REDUCED * yynames.length
  }

  private nameOf(record: number): string | undefined {
    return yynodeNames[yylhs[this.reductionOf(record)]!]
  }

  private isAppend(record: number): boolean {
    return yyappends[this.reductionOf(record)] === 1
  }

  private runOf(first: number, last: number): YYRun {
    let run = this.runs.get(last)
    if (!run) this.runs.set(last, (run = this.create(first, last, last, this.factsOf(first, last))))
    return run
  }

  private factsOf(first: number, last: number): YYNodeFacts {
    const from = this.outline.fromOf(first)
    const to = this.outline.toOf(last)
    const word = this.outline.wordOf(last)
    if (word === YY_COMMENT) return { kind: 'comment', symbol: 'comment', literal: undefined, from, to }
    if (first < last) return { kind: 'rule', symbol: this.nameOf(last) as YYSymbolName, literal: undefined, from, to }
    const symbol = word % yynames.length
    const kind = word === symbol ? 'token' : word < 2 * yynames.length ? 'missing' : 'skipped'
    return { kind, symbol: yynames[symbol] as YYSymbolName, literal: yyliterals[symbol], from, to }
  }

  private create(first: number, last: number, own: number, facts: YYNodeFacts): YYRun {
    const run: YYRun = { first, last, own, parent: undefined, node: undefined as never }
    run.node = new YYNodeView(this, run, facts)
    return run
  }
}
