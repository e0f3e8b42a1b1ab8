// Turns the automaton into the tables that a parser runs on, in three steps: number the states
// (numbering.ts), list each one's actions and gotos (rows.ts), and lay those out in arrays
// (layout.ts).
import type { Automaton, State } from '../../automaton/automaton.js'
import type { Grammar, Rule } from '../../grammar/grammar.js'
import { layOut, type Layout } from './layout.js'
import { numberStates, type Numbering } from './numbering.js'
import { actionRows, gotoColumns, type ActionRows, type GotoColumns } from './rows.js'
import { createTarget } from './targets.js'

/** What the automaton of runtime/emitted.ts is written from. */
export interface Tables {
  readonly grammar: Grammar
  readonly numbering: Numbering
  readonly actions: ActionRows
  readonly gotos: GotoColumns
  readonly layout: Layout
  /** The numbers are too many to write out, and go into strings. */
  readonly isPacked: boolean
}

export interface TableOptions {
  /**
   * Keep every state apart, for a parser that has to tell which state or symbol is on its stack.
   */
  readonly keepStates?: boolean
  /** Unit rules that do nothing, and so need not be reduced at all. */
  readonly isIdle?: (rule: Rule) => boolean
}

export function buildTables(automaton: Automaton, { keepStates, isIdle }: TableOptions = {}): Tables {
  const { grammar } = automaton
  const numbering = numberStates(automaton, !keepStates)
  const target = createTarget(automaton, numbering, isIdle)
  const actions = actionRows(automaton, numbering, target, isIdle !== undefined)
  const gotos = gotoColumns(automaton, numbering, target)
  const layout = layOut(grammar, numbering, actions, gotos)
  const isPacked = layout.packedBases !== undefined
  return { grammar, numbering, actions, gotos, layout, isPacked }
}

/** An array with a number for each reducing state, worked out from that state's rule. */
export function ofEachRule({ grammar, numbering }: Tables, valueOf: (rule: Rule) => number): Int32Array {
  return new Int32Array(numbering.rules.map((rule) => valueOf(grammar.rules[rule])))
}

/** An array with a number for each of the parser's states, and 0 where no state is behind one. */
export function ofEachState({ numbering }: Tables, valueOf: (state: State) => number): Int32Array {
  return Int32Array.from(numbering.stateOf, (state) => (state ? valueOf(state) : 0))
}

/** The reading states that precedence has left with no action for any token. */
export function deadEndsOf({ actions: { rows, defaults } }: Tables): number[] {
  const hasNoAction = (state: number) => !defaults[state] && rows[state].indexes.length === 0
  return [...rows.keys()].filter((state) => state > 0 && hasNoAction(state))
}

/** The states that the tables lead to. Those of skipped unit rules are not among them. */
export function usedStates({ numbering, actions, gotos }: Tables): Set<number> {
  const used = new Set([numbering.numberOf[0]])
  const vectors = [...actions.rows, ...gotos.columns].map(({ values }) => values)
  for (const vector of [actions.defaults, gotos.defaults, ...vectors]) {
    for (const state of vector) used.add(Math.abs(state))
  }
  return used
}
