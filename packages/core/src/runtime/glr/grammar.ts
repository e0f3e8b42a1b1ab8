import type { YYWatchedGrammar } from '../discard.js'
import { yyactionOf, yyfirstReducing, yygrammar, yylhs } from '../emitted.js'
import type { YYInterpretedGrammar } from '../interpret.js'
import type { YYValue } from '../types.js'

export interface YYGlrGrammar extends YYInterpretedGrammar, YYWatchedGrammar {
  /** The actions of each conflict; the first is the one that a deterministic parser would take. */
  conflicts: readonly (readonly number[])[]
  /** By rule: its `%dprec`, and the number by which `merge` knows its `%merge` function; or 0. */
  dprecs: ArrayLike<number>
  mergers: ArrayLike<number>
  merge?: (merger: number, left: YYValue, right: YYValue) => YYValue
  /** The rules whose action is a `%?{ }` predicate. */
  predicates: readonly number[]
  /** The states inside a rule whose predicate is yet to come. Stacks do not share them, as it must see each one's symbols. */
  unsharedStates: readonly number[]
  symbolNames: readonly string[]
  maxStacks: number
}

/** The table names a conflict as a reduction past the last. */
export function yyactionsOf(state: number, symbol: number): readonly number[] {
  const action = yyactionOf(state, symbol)
  const conflict = -action - yyfirstReducing - yylhs.length
  return conflict >= 0 ? (yygrammar as YYGlrGrammar).conflicts[conflict]! : action ? [action] : []
}
