import type { Automaton, Conflict, ItemId, StateId } from '../../automaton/automaton.js'
import { addBit, createBitSet } from '../../automaton/bit-set.js'
import type { RuleId, SymbolId } from '../../grammar/grammar.js'
import type { Counterexample } from './counterexample.js'
import { GrammarFacts } from './grammar-facts.js'
import { findContexts, readingIn } from './separate.js'
import { StateGraph } from './state-graph.js'
import { UnifyingSearch } from './unify.js'

export type { Counterexample, Derivation, Reading } from './counterexample.js'
export { describeConflict, formatCounterexample, formatExample } from './format.js'

export interface ExplainOptions {
  /** How many moves the search for an ambiguous sentence may try, for each counterexample. */
  readonly steps: number
  /** By default, all of the automaton's. */
  readonly conflicts?: readonly Conflict[]
  /** By default, both kinds. */
  readonly kind?: Counterexample['kind']
  /** Stop after this many counterexamples. */
  readonly limit?: number
}

/** Two actions that collide, on all the tokens for which one example will do. */
interface Collision {
  readonly state: StateId
  readonly tokens: SymbolId[]
  readonly first: RuleId | 'shift'
  readonly second: RuleId
}

/** A counterexample for each action that loses a conflict, in the order of the conflicts. */
export function explainConflicts(automaton: Automaton, options: ExplainOptions): Counterexample[] {
  const { steps, conflicts = automaton.conflicts, kind, limit } = options
  if (conflicts.length === 0 || limit === 0) return []
  const facts = new GrammarFacts(automaton)
  const graph = new StateGraph(automaton)
  return collisionsOf(conflicts)
    .filter((collision) => !kind || kindOf(collision) === kind)
    .slice(0, limit)
    .map((collision) => explain(facts, graph, collision, steps))
}

/** Each rule is set against the shift, and each later rule against the first. */
function collisionsOf(conflicts: readonly Conflict[]): Collision[] {
  const collisions = new Map<string, Collision>()
  for (const { state, token, shift, rules } of conflicts) {
    for (const second of shift ? rules : []) {
      collisions.set(`${state} shift ${token} ${second}`, { state, tokens: [token], first: 'shift', second })
    }
    for (const second of rules.slice(1)) {
      const key = `${state} ${rules[0]} ${second}`
      if (!collisions.has(key)) collisions.set(key, { state, tokens: [], first: rules[0], second })
      collisions.get(key)!.tokens.push(token)
    }
  }
  return [...collisions.values()]
}

function kindOf({ first }: Collision): Counterexample['kind'] {
  return first === 'shift' ? 'shift/reduce' : 'reduce/reduce'
}

function explain(facts: GrammarFacts, graph: StateGraph, collision: Collision, steps: number): Counterexample {
  const { state, tokens, first, second } = collision
  const scene = { facts, graph, tokens: createBitSet(facts.grammar.symbols.length) }
  for (const token of tokens) addBit(scene.tokens, token)
  const completed = (rule: RuleId): ItemId => facts.items.first[rule] + facts.grammar.rules[rule].rhs.length
  const rivals = first === 'shift' ? graph.awaiting(state, tokens[0]) : [completed(first)]
  const pairs = rivals.map((item) => [item, completed(second)] as const)

  const contexts = findContexts(scene, state, pairs[0])
  const reachable = contexts.every((context) => context !== undefined)
  const preferred = new Set(contexts.flatMap((context) => context?.stack ?? []))
  const unified = reachable ? new UnifyingSearch(scene, preferred).run(state, pairs, steps) : undefined
  return {
    kind: kindOf(collision),
    state,
    tokens,
    unifying: unified !== undefined,
    samePrefix: unified !== undefined || (reachable && String(contexts[0]?.stack) === String(contexts[1]?.stack)),
    reachable,
    readings: unified ?? [readingIn(scene, pairs[0][0], contexts[0]), readingIn(scene, pairs[0][1], contexts[1])],
  }
}
