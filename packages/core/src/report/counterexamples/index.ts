// Explains conflicts by examples, after Isradisaikul & Myers, "Finding Counterexamples from Parsing
// Conflicts" (2015). Each conflict first gets an example for each of its two actions (separate.ts).
// Then a bounded search looks for one text that has both readings, which proves the grammar
// ambiguous (unify.ts).
import type { Automaton, Conflict, ItemId, StateId } from '../../automaton/automaton.js'
import type { RuleId, SymbolId } from '../../grammar/grammar.js'
import type { Counterexample } from './counterexample.js'
import { drawingCost } from './format.js'
import { createScene, createShared, type Shared } from './scene.js'
import { findSeparateExamples } from './separate.js'
import { UnifyingSearch } from './unify.js'

export type { Counterexample, Derivation, Reading } from './counterexample.js'
export { describeConflict, formatCounterexample, formatExample, UNREACHABLE } from './format.js'

interface ExplainOptions {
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

/** A counterexample for each action that loses a conflict, in order, while the budget lasts. */
export function explainConflicts(automaton: Automaton, options: ExplainOptions): Counterexample[] {
  const { steps, conflicts = automaton.conflicts, kind, limit } = options
  if (conflicts.length === 0 || limit === 0) return []
  const shared = createShared(automaton, steps)
  const wanted = collisionsOf(conflicts).filter((collision) => !kind || kindOf(collision) === kind)
  const counterexamples: Counterexample[] = []
  for (const collision of wanted.slice(0, limit)) {
    if (shared.contextBudget.exhausted) break
    const counterexample = explain(shared, collision, steps)
    for (const { derivation } of counterexample.readings) {
      shared.contextBudget.spend(drawingCost(derivation))
    }
    counterexamples.push(counterexample)
  }
  return counterexamples
}

/** What to tell the user, if the search for all the counterexamples gave only these. */
export function describeOmissions({ conflicts }: Automaton, found: readonly Counterexample[]): string | undefined {
  const total = collisionsOf(conflicts).length
  if (found.length === total) return undefined
  const problem = `the search stopped after ${found.length} of ${total} counterexamples`
  return `${problem}; %define limit.cex-steps raises the limit`
}

/** Each rule is set against the shift, and each later rule against the first. */
function collisionsOf(conflicts: readonly Conflict[]): Collision[] {
  const collisions = new Map<string, Collision>()
  for (const { state, token, shift, rules } of conflicts) {
    for (const second of shift ? rules : []) {
      const key = `${state} shift ${token} ${second}`
      collisions.set(key, { state, tokens: [token], first: 'shift', second })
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

function explain(shared: Shared, collision: Collision, steps: number): Counterexample {
  const { facts, graph } = shared
  const { state, tokens, first, second } = collision
  const { grammar, items } = facts
  const completed = (rule: RuleId): ItemId => items.first[rule] + grammar.rules[rule].rhs.length
  const rivals = first === 'shift' ? graph.awaiting(state, tokens[0]) : [completed(first)]
  const pairs = rivals.map((item) => [item, completed(second)] as const)

  const { preferred, ...separate } = findSeparateExamples(shared, { state, tokens, items: pairs[0] })
  const search = new UnifyingSearch(createScene(shared, tokens), preferred)
  const readings = separate.reachable ? search.run(state, pairs, steps) : undefined
  const common = { kind: kindOf(collision), state, tokens, ...separate }
  if (!readings) return { ...common, unifying: false }
  return { ...common, unifying: true, samePrefix: true, readings }
}
