// `-Wfallback`. Where both a keyword and its fallback can come next, the keyword wins, so there it
// cannot be used as a name. This finds such a place for each keyword, with an example.
import { actionRow, ERROR_ACTION, NO_ACTION, reduceAction, ruleOfAction } from '../automaton/actions.js'
import type { Automaton, StateId } from '../automaton/automaton.js'
import { Predecessors } from '../automaton/predecessors.js'
import type { Diagnostics } from '../diagnostics/diagnostics.js'
import type { SymbolId } from '../grammar/grammar.js'

/** The top part of a stack, the lowest state first. */
type Suffix = readonly StateId[]

/** How many stacks are tried for each keyword. */
const MOST_TRIALS = 20_000
/** How many reductions are made on each stack. Only a grammar that reduces in circles needs more. */
const MOST_REDUCTIONS = 1000

export function reportFallbacks(automaton: Automaton, diagnostics: Diagnostics): void {
  const { symbols } = automaton.grammar
  const keywords = symbols.filter(({ fallback }) => fallback)
  if (keywords.length === 0 || diagnostics.levels.of('fallback') === 'off') return
  const search = new OverlapSearch(automaton)
  for (const { id, name, fallback } of keywords) {
    const stack = search.find(id, fallback!.token)
    if (!stack) continue
    const target = symbols[fallback!.token].name
    const shown = stack.slice(1).map((state) => symbols[automaton.states[state].symbol])
    const before = shown.filter(({ origin }) => origin !== 'midrule').map((symbol) => symbol.name)
    const notes = [{ message: `example: ${[...before, '•', name].join(' ')}` }]
    const message = `${name} stays a keyword where ${target} could come too`
    diagnostics.warn('fallback', fallback!.span, message, { notes })
  }
}

/** Looks for a real stack that takes both tokens. Lookaheads will not do: they mix many stacks. */
class OverlapSearch {
  readonly #automaton: Automaton
  readonly #rows: Int32Array[]
  readonly #predecessors: Predecessors
  /** By state: the one before it on a shortest path from state 0. Nearer states come first. */
  readonly #cameFrom = new Map<StateId, StateId | undefined>([[0, undefined]])

  constructor(automaton: Automaton) {
    const { states, grammar } = automaton
    this.#automaton = automaton
    this.#predecessors = new Predecessors(automaton, new Uint8Array(states.length).fill(1))
    this.#rows = states.map((state) => {
      const row = new Int32Array(grammar.tokenCount)
      actionRow(automaton, state, row)
      return row
    })
    for (const from of this.#cameFrom.keys()) {
      for (const to of [...states[from].shifts, ...states[from].gotos]) {
        if (!this.#cameFrom.has(to)) this.#cameFrom.set(to, from)
      }
    }
  }

  /**
   * Two tokens that both fit make the same reductions at first. So the search starts from the
   * states where their actions differ, and goes down the stack only as far as it must.
   */
  find(keyword: SymbolId, name: SymbolId): Suffix | undefined {
    const actionsDiffer = (state: StateId): boolean => {
      const actions = [this.#actionOf(state, keyword), this.#actionOf(state, name)]
      return actions[0] !== actions[1] && !actions.includes(ERROR_ACTION)
    }
    const starts = [...this.#cameFrom.keys()].filter(actionsDiffer)
    const pending: Suffix[] = starts.map((state) => [state])
    for (const suffix of pending) {
      const verdicts = [this.#try(suffix, keyword), this.#try(suffix, name)]
      if (verdicts.includes('error')) continue
      if (!verdicts.includes('deeper')) return this.#completed(suffix)
      if (pending.length > MOST_TRIALS) continue
      for (const below of this.#predecessors.at(1, suffix[0])) pending.push([below, ...suffix])
    }
    return undefined
  }

  #actionOf(state: StateId, token: SymbolId): number {
    const action = this.#rows[state][token]
    const { defaultRule } = this.#automaton.states[state]
    if (action !== NO_ACTION) return action
    return defaultRule === undefined ? ERROR_ACTION : reduceAction(defaultRule)
  }

  /** What becomes of a token on any stack that ends so, unless that depends on what lies deeper. */
  #try(suffix: Suffix, token: SymbolId): 'shift' | 'error' | 'deeper' {
    const { grammar, states } = this.#automaton
    const stack = [...suffix]
    for (let count = 0; count < MOST_REDUCTIONS; count++) {
      const action = this.#actionOf(stack.at(-1)!, token)
      if (action > 0) return 'shift'
      if (action === ERROR_ACTION) return 'error'
      const { lhs, rhs } = grammar.rules[ruleOfAction(action)]
      if (rhs.length >= stack.length) return 'deeper'
      stack.length -= rhs.length
      const next = states[stack.at(-1)!].gotos.find((to) => states[to].symbol === lhs)
      if (next === undefined) return 'error'
      stack.push(next)
    }
    return 'error'
  }

  /** The shortest whole stack that ends in `suffix`. */
  #completed(suffix: Suffix): Suffix {
    const stack = suffix.toReversed()
    let below = this.#cameFrom.get(suffix[0])
    while (below !== undefined) {
      stack.push(below)
      below = this.#cameFrom.get(below)
    }
    return stack.reverse()
  }
}
