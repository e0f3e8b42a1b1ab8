import type { Grammar, RuleId, SymbolId } from '../grammar/grammar.js'
import type { Items, StateId } from './automaton.js'
import { addBit, createBitSet, type BitSet } from './bit-set.js'

/** States and transitions, with no lookaheads: the LR(0) automaton, or one made from it by splitting states. */
export interface Machine {
  readonly grammar: Grammar
  readonly items: Items
  readonly states: readonly MachineState[]
  /** By state: the symbol on every transition into it. */
  readonly symbolOf: Int32Array
}

export interface MachineState {
  readonly kernel: Int32Array
  /** Targets in symbol order, and so those on tokens first. */
  readonly transitions: Int32Array
  /** How many of the transitions are on tokens. The rest are the gotos. */
  readonly shiftCount: number
  /** The rules whose dot is at the end, in order. */
  readonly completed: readonly RuleId[]
}

/** Where the transition on `symbol` is among those of a state that has one. */
export function transitionIndex({ grammar, states, symbolOf }: Machine, state: StateId, symbol: SymbolId): number {
  const { transitions, shiftCount } = states[state]
  let low = symbol < grammar.tokenCount ? 0 : shiftCount
  for (let high = transitions.length - 1; low < high;) {
    const middle = (low + high) >> 1
    if (symbolOf[transitions[middle]] < symbol) low = middle + 1
    else high = middle
  }
  return low
}

export function successor(machine: Machine, state: StateId, symbol: SymbolId): StateId {
  return machine.states[state].transitions[transitionIndex(machine, state, symbol)]
}

export function tokensShiftedBy({ grammar, states, symbolOf }: Machine, state: StateId): BitSet {
  const { transitions, shiftCount } = states[state]
  const tokens = createBitSet(grammar.tokenCount)
  for (let index = 0; index < shiftCount; index++) addBit(tokens, symbolOf[transitions[index]])
  return tokens
}

export function largestKernelSize({ states }: Machine): number {
  return states.reduce((largest, { kernel }) => Math.max(largest, kernel.length), 0)
}

/** A copy of an LR(0) state, its core, with transitions of its own. */
export interface SplitState {
  readonly core: StateId
  readonly transitions: Int32Array
}

export function splitMachine(lr0: Machine, copies: readonly SplitState[]): Machine {
  return {
    ...lr0,
    states: copies.map(({ core, transitions }) => ({ ...lr0.states[core], transitions })),
    symbolOf: Int32Array.from(copies, ({ core }) => lr0.symbolOf[core]),
  }
}
