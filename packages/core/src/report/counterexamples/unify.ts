import type { ItemId, StateId } from '../../automaton/automaton.js'
import { hasBit, overlap, type BitSet } from '../../automaton/bit-set.js'
import { type Configuration, type Move, type Parser, replay, type Side } from './configuration.js'
import { findContext } from './context.js'
import type { Reading } from './counterexample.js'
import { GLANCE } from './grammar-facts.js'
import { PriorityQueue } from './priority-queue.js'
import { type Remainder, Remainders } from './remainder.js'
import type { Scene } from './scene.js'

const SIDES = [0, 1] as const

// The search goes on from the cheapest configuration. These weights found the most ambiguities in
// real grammars.
/** For each symbol that the example is bound to have, but that the parsers have not agreed on. */
const SYMBOL_COST = 4
/** For one that both have read. It is less, so that the search follows up a success. */
const MATCH_COST = 1
const RULE_COST = 1
/** For expanding a symbol that both parsers await, which is seldom of use. */
const SPLIT_COST = 10
/** For a stack entry off the shortest way to the conflict. The paper forbids these by default. */
const DETOUR_COST = 20

/** Nobody would read an example with more symbols before the dot. It also bounds a configuration. */
const MAX_STACK = 200

/**
 * The search for one sentence with two derivations, after Isradisaikul & Myers (2015). It runs two
 * parsers outwards from the conflict, cheapest configuration first, until both complete the same
 * symbol over the same text.
 *
 * In the paper both parsers grow leftwards in step, so one must often guess its enclosing rule
 * blindly. Here they share a stack that is chosen on demand, and a parser climbs only when it has
 * nothing left to read. Each guess can then be checked at once against what the other awaits.
 */
export class UnifyingSearch {
  readonly #scene: Scene
  readonly #preferred: ReadonlySet<StateId>
  readonly #remainders: Remainders
  readonly #queue = new PriorityQueue<Configuration>()
  readonly #settled = new Set<string>()
  readonly #followed = new Map<string, boolean>()
  #steps = 0

  /** `preferred` holds the states on a short way to the conflict. */
  constructor(scene: Scene, preferred: ReadonlySet<StateId>) {
    this.#scene = scene
    this.#preferred = preferred
    this.#remainders = new Remainders(scene.facts)
  }

  /** Ambiguity is undecidable, so the search gives up once it has tried `steps` moves. */
  run(state: StateId, pairs: readonly (readonly [ItemId, ItemId])[], steps: number): [Reading, Reading] | undefined {
    for (const items of pairs) {
      const parsers = [this.#parserAt(items[0], 0, 0), this.#parserAt(items[1], 0, 0)] as const
      const move = { kind: 'begin', items } as const
      this.#add({ parsers, stack: [state], started: false, cost: 0, move, previous: undefined })
    }
    for (let next = this.#queue.take(); next && this.#mayGoOn(steps); next = this.#queue.take()) {
      if (next.move.kind === 'split') {
        for (const side of SIDES) this.#expand(next, side, next.parsers[side].remainder!)
        continue
      }
      const key = keyOf(next)
      if (this.#settled.has(key)) continue
      this.#settled.add(key)
      if (this.#isUnified(next)) return replay(this.#scene, next)
      this.#advance(next)
    }
    return undefined
  }

  #mayGoOn(steps: number): boolean {
    const { unifyingBudget, contextBudget } = this.#scene
    return this.#steps < steps && !unifyingBudget.exhausted && !contextBudget.exhausted
  }

  #spend(steps: number): void {
    this.#steps += steps
    this.#scene.unifyingBudget.spend(steps)
  }

  #isUnified({ parsers: [first, second], stack, started }: Configuration): boolean {
    if (first.remainder || second.remainder) return false
    if (first.root !== second.root || first.depth !== second.depth) return false
    if (started) return true
    // Two reductions can meet before any token is read. That explains this conflict only if its
    // token can follow.
    if (stack.length <= first.depth) return false
    const origin = { state: stack[first.depth], symbol: first.root, dot: 0, needsToken: true }
    const key = `${origin.state} ${origin.symbol}`
    if (!this.#followed.has(key)) {
      this.#followed.set(key, findContext(this.#scene, origin) !== undefined)
    }
    return this.#followed.get(key)!
  }

  #advance(from: Configuration): void {
    const [first, second] = from.parsers
    if (first.remainder && second.remainder) {
      return this.#read(from, first.remainder, second.remainder)
    }
    for (const side of SIDES) {
      const { remainder, depth } = from.parsers[side]
      const other = from.parsers[1 - side]
      if (remainder) {
        this.#vanish(from, side, remainder)
      } else if (other.remainder || depth <= other.depth) {
        // With both at rest, the one that covers less of the stack must catch up.
        this.#climb(from, side)
      }
    }
  }

  #read(from: Configuration, first: Remainder, second: Remainder): void {
    const { facts, tokens } = this.#scene
    this.#vanish(from, 0, first)
    this.#vanish(from, 1, second)
    const isFirstToken = first.head < facts.grammar.tokenCount
    if (first.head === second.head) {
      const mayRead = from.started || overlap(facts.corners(first.head), tokens)
      if (mayRead) this.#match(from, first, second)
      if (!isFirstToken) {
        const cost = from.cost + SPLIT_COST
        this.#add({ ...from, cost, move: { kind: 'split' }, previous: from })
      }
      return
    }
    // Expand the symbol that can begin with the other. If neither can, both must be expanded, and
    // it does not matter which goes first.
    const firstLeads = hasBit(facts.corners(first.head), second.head)
    const secondLeads = hasBit(facts.corners(second.head), first.head) || isFirstToken
    if (firstLeads || !secondLeads) this.#expand(from, 0, first)
    if (secondLeads) this.#expand(from, 1, second)
  }

  #match(from: Configuration, first: Remainder, second: Remainder): void {
    const parsers = [
      { ...from.parsers[0], remainder: this.#remainders.tail(first) },
      { ...from.parsers[1], remainder: this.#remainders.tail(second) },
    ] as const
    const cost = from.cost + MATCH_COST
    const move = { kind: 'match' } as const
    this.#add({ parsers, stack: from.stack, started: true, cost, move, previous: from })
  }

  #expand(from: Configuration, side: Side, remainder: Remainder): void {
    const { facts } = this.#scene
    const { rulesOf, items } = facts
    const awaited = from.parsers[1 - side].remainder!
    const { root, depth } = from.parsers[side]
    const rest = this.#remainders.tail(remainder)
    for (const rule of rulesOf[remainder.head]) {
      const item = items.first[rule.id]
      this.#spend(GLANCE)
      if (rule.rhs.length === 0) continue
      if (facts.requiredAfter[item] > 0 && !mayBegin(awaited, facts.cornersAfter(item))) continue
      const parser = { root, depth, remainder: this.#remainders.prepend(item, rest) }
      this.#move(from, { kind: 'expand', side, rule }, parser, RULE_COST)
    }
  }

  #vanish(from: Configuration, side: Side, remainder: Remainder): void {
    if (!this.#scene.facts.vanishing[remainder.head]) return
    const parser = { ...from.parsers[side], remainder: this.#remainders.tail(remainder) }
    this.#move(from, { kind: 'vanish', side }, parser, RULE_COST)
  }

  #climb(from: Configuration, side: Side): void {
    const { root, depth } = from.parsers[side]
    if (from.stack.length <= depth) return this.#deepen(from)
    for (const parent of this.#scene.graph.awaiting(from.stack[depth], root)) {
      this.#move(from, { kind: 'climb', side, parent }, this.#parserAt(parent, depth, 1), RULE_COST)
    }
  }

  #deepen(from: Configuration): void {
    const { parsers, started } = from
    if (from.stack.length > MAX_STACK) return
    for (const state of this.#scene.graph.predecessors[from.stack.at(-1)!]) {
      const cost = from.cost + (this.#preferred.has(state) ? 0 : DETOUR_COST)
      const stack = [...from.stack, state]
      this.#add({ parsers, stack, started, cost, move: { kind: 'deepen' }, previous: from })
    }
  }

  /** A parser at `item`, that has covered `depth` stack entries and `skipped` further symbols. */
  #parserAt(item: ItemId, depth: number, skipped: 0 | 1): Parser {
    const { facts } = this.#scene
    const remainder = this.#remainders.prepend(item + skipped)
    return { root: facts.ruleOf(item).lhs, depth: depth + facts.dotOf(item), remainder }
  }

  #move(previous: Configuration, move: Move & { side: Side }, parser: Parser, cost: number): void {
    const { stack, started, parsers: before } = previous
    const parsers: Configuration['parsers'] = move.side === 0 ? [parser, before[1]] : [before[0], parser]
    this.#add({ parsers, stack, started, cost: previous.cost + cost, move, previous })
  }

  #add(configuration: Configuration): void {
    this.#spend(1)
    const [first, second] = configuration.parsers
    const { tokens } = this.#scene
    if (!configuration.started) {
      // The first thing that both read must be the conflict's token.
      if (!mayBegin(first.remainder, tokens) || !mayBegin(second.remainder, tokens)) return
    }
    if (first.remainder?.required && !mayBegin(second.remainder, first.remainder.corners)) return
    // The fewest symbols that the example can have, beyond those that both have read.
    const before = Math.max(first.depth, second.depth)
    const promised = before + Math.max(requiredOf(first), requiredOf(second))
    this.#queue.add(configuration.cost + SYMBOL_COST * promised, configuration)
  }
}

/** Whether a parser might read one of `symbols` next. Past its remainder, it might read anything. */
function mayBegin(remainder: Remainder | undefined, symbols: BitSet): boolean {
  return !remainder?.required || overlap(remainder.corners, symbols)
}

function requiredOf({ remainder }: Parser): number {
  return remainder?.required ?? 0
}

/** Configurations with one key have the same future. It leaves out the stack that both have covered. */
function keyOf({ parsers: [first, second], stack, started }: Configuration): string {
  const covered = Math.min(first.depth, second.depth, stack.length - 1)
  const describe = ({ root, depth, remainder }: Parser): string => {
    return `${root} ${depth - covered} ${remainder?.id ?? 0}`
  }
  const uncovered = stack.slice(covered).join()
  return `${describe(first)} ${describe(second)} ${started ? '+' : '-'}${uncovered}`
}
