// Finds a shortest way from the start state to a conflict, by searching backwards from the conflict.
import type { ItemId, StateId } from '../../automaton/automaton.js'
import { overlap } from '../../automaton/bit-set.js'
import type { SymbolId } from '../../grammar/grammar.js'
import { PriorityQueue } from './priority-queue.js'
import type { Scene } from './scene.js'

/** A rule being read. `state` is on top of the stack, and the top `dot` entries belong to `symbol`. */
interface Origin {
  readonly state: StateId
  readonly symbol: SymbolId
  readonly dot: number
  /** One of the conflict's tokens has yet to follow. */
  readonly needsToken: boolean
}

/** How the parser gets from its start to an origin. */
export interface Context {
  /** The parser's stack, top first. */
  readonly stack: readonly StateId[]
  /** The items that enclose the origin, innermost first. */
  readonly parents: readonly ItemId[]
}

interface Place extends Origin {
  readonly depth: number
  readonly cost: number
  readonly previous?: Place
  /** Absent if the move from `previous` was a step down the stack. */
  readonly parent?: ItemId
}

// A short stack matters most, then few symbols after the dot, then few rules.
const STACK_COST = 100
const SYMBOL_COST = 3
const RULE_COST = 1

/**
 * The "shortest lookahead-sensitive path" of Isradisaikul & Myers (2015). They search forwards and
 * carry whole lookahead sets. Going backwards, one bit is enough (`needsToken`), and the distance
 * to the start state guides the search (A*). With `along`, only that stack is tried.
 */
export function findContext(scene: Scene, origin: Origin, along?: readonly StateId[]): Context | undefined {
  const { facts, graph, tokens, contextBudget } = scene
  const queue = new PriorityQueue<Place>()
  const settled = new Set<string>()
  const add = (place: Place): void => {
    contextBudget.spend(1)
    queue.add(place.cost + STACK_COST * graph.distance[place.state], place)
  }
  if (graph.distance[origin.state] >= 0) add({ ...origin, depth: 0, cost: 0 })

  for (let previous = queue.take(); previous; previous = queue.take()) {
    const { state, symbol, dot, needsToken, depth, cost } = previous
    const key = `${along ? depth : state} ${symbol} ${dot} ${needsToken}`
    if (settled.has(key)) continue
    settled.add(key)
    if (dot > 0) {
      // Inside a rule: step down the stack.
      for (const below of along ? [along[depth + 1]] : graph.predecessors[state]) {
        add({
          state: below,
          symbol,
          dot: dot - 1,
          needsToken,
          depth: depth + 1,
          cost: cost + STACK_COST,
          previous,
        })
      }
      continue
    }
    const isAtAccept = symbol === facts.grammar.tokenCount
    if (isAtAccept && !needsToken) return retrace(previous)
    // At the start of a rule: go out to each rule that awaits its symbol.
    for (const parent of graph.awaiting(state, symbol)) {
      const stillNeeded = needsToken && !overlap(facts.cornersAfter(parent + 1), tokens)
      if (stillNeeded && facts.requiredAfter[parent + 1] > 0) continue
      const { lhs, rhs } = facts.ruleOf(parent)
      const outerDot = facts.dotOf(parent)
      const outerCost = cost + RULE_COST + SYMBOL_COST * (rhs.length - outerDot - 1)
      add({
        state,
        symbol: lhs,
        dot: outerDot,
        needsToken: stillNeeded,
        depth,
        cost: outerCost,
        previous,
        parent,
      })
    }
  }
  return undefined
}

function retrace(last: Place): Context {
  const stack: StateId[] = []
  const parents: ItemId[] = []
  for (let place: Place | undefined = last; place; place = place.previous) {
    if (place.parent === undefined) stack.push(place.state)
    else parents.push(place.parent)
  }
  return { stack: stack.toReversed(), parents: parents.toReversed() }
}
