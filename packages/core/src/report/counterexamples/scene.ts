import type { Automaton } from '../../automaton/automaton.js'
import { addBit, createBitSet, type BitSet } from '../../automaton/bit-set.js'
import { Budget } from '../../common/budget.js'
import type { SymbolId } from '../../grammar/grammar.js'
import { DEFAULT_LIMITS } from '../../syntax/settings.js'
import { GrammarFacts } from './grammar-facts.js'
import { StateGraph } from './state-graph.js'

// A grammar may have thousands of conflicts, each far from the start. So all its searches together
// are bounded too, by these multiples of the steps that one may take.
const UNIFYING_SEARCHES = 200
const CONTEXT_SEARCHES = 100

/** What the searches for all the conflicts of one automaton share. */
export interface Shared {
  readonly facts: GrammarFacts
  readonly graph: StateGraph
  /** Once this is spent, further conflicts get two examples, and no search for an ambiguous one. */
  readonly unifyingBudget: Budget
  /** For finding and drawing the ways to conflicts. Once it is spent, no more get an example. */
  readonly contextBudget: Budget
}

/** Where one search takes place: the automaton, and the tokens of the conflict. */
export interface Scene extends Shared {
  readonly tokens: BitSet
}

export function createShared(automaton: Automaton, steps: number): Shared {
  const unit = Math.max(steps, DEFAULT_LIMITS.counterexampleSteps)
  const contextBudget = new Budget(CONTEXT_SEARCHES * unit)
  return {
    facts: new GrammarFacts(automaton, contextBudget),
    graph: new StateGraph(automaton),
    unifyingBudget: new Budget(UNIFYING_SEARCHES * unit),
    contextBudget,
  }
}

export function createScene(shared: Shared, tokens: readonly SymbolId[]): Scene {
  const set = createBitSet(shared.facts.grammar.symbols.length)
  for (const token of tokens) addBit(set, token)
  return { ...shared, tokens: set }
}
