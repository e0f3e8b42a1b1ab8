import type { ItemId } from '../../automaton/automaton.js'
import { hasBit, overlap, type BitSet } from '../../automaton/bit-set.js'
import type { Rule, SymbolId } from '../../grammar/grammar.js'
import type { Derivation, Reading } from './counterexample.js'
import type { GrammarFacts } from './grammar-facts.js'

/** Nobody reads a larger tree, and these bounds let the code that shows one use recursion. */
const MAX_DEPTH = 100
const MAX_EMPTY_TREE = 30

interface Node {
  readonly symbol: SymbolId
  rule?: Rule
  children?: Node[]
  dot?: number
}

/** A derivation being built. It starts as the item in conflict, and grows up and to the right. */
export class GrowingTree {
  readonly #facts: GrammarFacts
  readonly #item: ItemId
  #root: Node
  /** The leaves after the dot that may still be expanded, the leftmost last. */
  #open: Node[]

  constructor(facts: GrammarFacts, item: ItemId) {
    const rule = facts.ruleOf(item)
    const children = leavesOf(rule)
    this.#facts = facts
    this.#item = item
    this.#root = { symbol: rule.lhs, rule, children, dot: facts.dotOf(item) }
    this.#open = children.slice(facts.dotOf(item)).toReversed()
  }

  /** Makes the tree the symbol after the dot of `parent`. Leaves that were open stay as they are. */
  climb(parent: ItemId): void {
    const rule = this.#facts.ruleOf(parent)
    const dot = this.#facts.dotOf(parent)
    const children = leavesOf(rule).with(dot, this.#root)
    this.#root = { symbol: rule.lhs, rule, children }
    this.#open = children.slice(dot + 1).toReversed()
  }

  /** Applies a rule to the first open leaf. */
  expand(rule: Rule): void {
    const children = leavesOf(rule)
    Object.assign(this.#open.pop()!, { rule, children })
    for (const child of children.toReversed()) this.#open.push(child)
  }

  /** Makes the first open leaf derive nothing. */
  vanish(): void {
    const node = this.#open.pop()!
    Object.assign(node, this.#emptyTree(node.symbol))
  }

  /** Leaves the first open leaf as it is. */
  keep(): void {
    this.#open.pop()
  }

  /** Derives one of `tokens` at the front of the first open leaf that can. Earlier ones vanish. */
  expose(tokens: BitSet): boolean {
    const canBegin = ({ symbol }: Node): boolean => overlap(this.#facts.corners(symbol), tokens)
    while (this.#open.length > 0 && !canBegin(this.#open.at(-1)!)) this.vanish()
    if (this.#open.length === 0) return false
    const others = this.#open.length - 1
    for (const { rule, position } of stepsToToken(this.#facts, this.#open[others].symbol, tokens)) {
      this.expand(rule)
      for (let skipped = 0; skipped < position; skipped++) this.vanish()
    }
    this.#open.length = others
    return true
  }

  finish(): Reading {
    const rule = this.#facts.ruleOf(this.#item)
    const dot = this.#facts.dotOf(this.#item)
    const action = dot < rule.rhs.length ? 'shift' : 'reduce'
    return { action, rule: rule.id, dot, derivation: this.#freeze(this.#root, 0) }
  }

  #emptyTree(symbol: SymbolId): Node {
    const { rule, size } = this.#facts.vanishing[symbol]!
    if (size > MAX_EMPTY_TREE) return { symbol, children: [] }
    return { symbol, rule, children: rule.rhs.map((child) => this.#emptyTree(child)) }
  }

  #freeze(node: Node, depth: number): Derivation {
    const { symbol, rule, children, dot } = depth === MAX_DEPTH ? flatten(node) : node
    return {
      symbol,
      name: this.#facts.grammar.symbols[symbol].name,
      ...(rule && { rule: rule.id }),
      ...(children && { children: children.map((child) => this.#freeze(child, depth + 1)) }),
      ...(dot !== undefined && { dot }),
    }
  }
}

function leavesOf(rule: Rule): Node[] {
  return rule.rhs.map((symbol) => ({ symbol }))
}

/** The same symbols and dot, with no steps between the node and its leaves. */
function flatten(node: Node): Node {
  if (!node.children) return node
  const children: Node[] = []
  let dot: number | undefined
  const unread: (Node | 'dot')[] = [node]
  while (unread.length > 0) {
    const next = unread.pop()!
    if (next === 'dot') {
      dot = children.length
    } else if (!next.children) {
      children.push(next)
    } else {
      const parts: (Node | 'dot')[] = [...next.children]
      if (next.dot !== undefined) parts.splice(next.dot, 0, 'dot')
      for (const part of parts.toReversed()) unread.push(part)
    }
  }
  return { symbol: node.symbol, children, dot }
}

interface Step {
  readonly rule: Rule
  readonly position: number
}

/** The fewest rules that bring one of `tokens` to the front of `start`. That must be possible. */
function stepsToToken(facts: GrammarFacts, start: SymbolId, tokens: BitSet): Step[] {
  const reachedBy = new Map<SymbolId, Step | undefined>([[start, undefined]])
  const steps: Step[] = []
  for (const [symbol, last] of reachedBy) {
    if (hasBit(tokens, symbol)) {
      for (let step = last; step; step = reachedBy.get(step.rule.lhs)) steps.push(step)
      break
    }
    for (const rule of facts.rulesOf[symbol]) {
      for (const [position, corner] of facts.leading(rule).entries()) {
        if (!reachedBy.has(corner)) reachedBy.set(corner, { rule, position })
      }
    }
  }
  return steps.toReversed()
}
