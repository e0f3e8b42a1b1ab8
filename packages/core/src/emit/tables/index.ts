import type { Automaton } from '../../automaton/automaton.js'
import type { Rule } from '../../grammar/grammar.js'
import { numberStates, type Numbering } from './numbering.js'
import { packVectors, type SparseVector } from './pack.js'
import { actionRows, gotoColumns } from './rows.js'
import { createTarget } from './targets.js'

export interface Tables {
  readonly numbering: Numbering
  /** The arrays of `YYTables` in runtime/tables.ts. */
  readonly arrays: Readonly<
    Record<'base' | 'defaults' | 'gotoBase' | 'gotoDefaults' | 'table' | 'check' | 'lhs' | 'lengths', Int32Array>
  >
  /** By nonterminal: the gotos that are not its default. */
  readonly gotoExceptions: readonly SparseVector[]
  readonly conflicts: readonly (readonly number[])[]
  /** The reading states that have no action for any token. */
  readonly deadEnds: readonly number[]
  /** Whether the tables lead to a reducing state at all: those of skipped unit rules are left over. */
  isUsed(state: number): boolean
}

export interface TableOptions {
  /** Keep every state apart, for a parser that has to tell which state or symbol is on its stack. */
  readonly keepStates?: boolean
  /** Unit rules that do nothing, and so need not be reduced at all. */
  readonly isIdle?: (rule: Rule) => boolean
}

export function buildTables(automaton: Automaton, { keepStates, isIdle }: TableOptions = {}): Tables {
  const { rules, tokenCount } = automaton.grammar
  const numbering = numberStates(automaton, !keepStates)
  const target = createTarget(automaton, numbering, isIdle)
  const { rows, defaults, conflicts } = actionRows(automaton, numbering, target)
  const { columns, defaults: gotoDefaults, height } = gotoColumns(automaton, numbering, target)
  const { bases, table, check } = packVectors([...rows, ...columns], (id) => (id < rows.length ? tokenCount : height))
  return {
    numbering,
    arrays: {
      base: bases.subarray(0, rows.length),
      defaults,
      gotoBase: bases.subarray(rows.length),
      gotoDefaults,
      table,
      check,
      lhs: Int32Array.from(numbering.rules, (rule) => rules[rule].lhs - tokenCount),
      lengths: Int32Array.from(numbering.rules, (rule) => rules[rule].rhs.length),
    },
    gotoExceptions: columns,
    conflicts,
    deadEnds: rows.flatMap(({ indexes }, state) =>
      state > 0 && indexes.length === 0 && !defaults[state] ? state : [],
    ),
    isUsed: (state) =>
      state === numbering.numberOf[0] ||
      [table, defaults, gotoDefaults, conflicts.flat()].some(
        (array) => array.includes(state) || array.includes(-state),
      ),
  }
}
