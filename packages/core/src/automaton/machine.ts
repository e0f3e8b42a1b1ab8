import type { Grammar, RuleId, SymbolId } from '../grammar/grammar.js'
import type { Items, StateId } from './automaton.js'
import { addBit, createBitSet, type BitSet } from './bit-set.js'
import { concatenate } from './items.js'

/** States and transitions with no lookaheads: the LR(0) automaton, or one with its states split. */
export interface Machine {
  readonly grammar: Grammar
  readonly items: Items
  readonly states: readonly MachineState[]
  /** By state: the symbol on every transition into it. */
  readonly symbolOf: Int32Array
}

export interface MachineState {
  readonly kernel: Int32Array
  /** The targets of the transitions on tokens, in symbol order. Many states may share one list. */
  readonly shifts: Int32Array
  /** The same for nonterminals. */
  readonly gotos: Int32Array
  /** The rules whose dot is at the end, in order. */
  readonly completed: readonly RuleId[]
}

/** Where the transition on `symbol` is in a list of targets that has one, by binary search. */
export function transitionIndex(symbolOf: Int32Array, targets: Int32Array, symbol: SymbolId): number {
  let low = 0
  let high = targets.length - 1
  while (low < high) {
    const middle = (low + high) >> 1
    if (symbolOf[targets[middle]] < symbol) low = middle + 1
    else high = middle
  }
  return low
}

export function successor({ grammar, states, symbolOf }: Machine, state: StateId, symbol: SymbolId): StateId {
  const targets = symbol < grammar.tokenCount ? states[state].shifts : states[state].gotos
  return targets[transitionIndex(symbolOf, targets, symbol)]
}

export function tokensShiftedBy({ grammar, states, symbolOf }: Machine, state: StateId): BitSet {
  const { shifts } = states[state]
  const tokens = createBitSet(grammar.tokenCount)
  for (let index = 0; index < shifts.length; index++) addBit(tokens, symbolOf[shifts[index]])
  return tokens
}

export function largestKernelSize({ states }: Machine): number {
  return states.reduce((largest, { kernel }) => Math.max(largest, kernel.length), 0)
}

/** A copy of an LR(0) state, its core, with transitions of its own. */
export interface SplitState {
  readonly core: StateId
  /** The shifts, then the gotos. */
  readonly transitions: Int32Array
}

/** The transitions that a copy starts with. */
export function copyTransitions({ shifts, gotos }: MachineState): Int32Array {
  return concatenate(shifts, gotos)
}

/** The machine whose states are these copies. */
export function splitMachine(lr0: Machine, copies: readonly SplitState[]): Machine {
  return {
    ...lr0,
    states: copies.map(({ core, transitions }) => {
      const { kernel, shifts, gotos, completed } = lr0.states[core]
      return {
        kernel,
        shifts: shareIfEqual(transitions.subarray(0, shifts.length), shifts),
        gotos: shareIfEqual(transitions.subarray(shifts.length), gotos),
        completed,
      }
    }),
    symbolOf: Int32Array.from(copies, ({ core }) => lr0.symbolOf[core]),
  }
}

/** A list that no split has changed stays shared. */
function shareIfEqual(targets: Int32Array, original: Int32Array): Int32Array {
  for (let index = 0; index < targets.length; index++) {
    if (targets[index] !== original[index]) return targets
  }
  return original
}
