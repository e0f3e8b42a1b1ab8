import type { Writer } from '../../writer.js'
import type { ParserPlan } from '../plan.js'

/** What one optional part of the runtime needs in `yygrammar`. */
export interface Feature {
  /** The runtime's interface that declares its members, if `YYGrammar` does not. */
  readonly type?: string
  readonly members: readonly string[]
  /** Members that are written with the tables. */
  readonly arrays?: Record<string, Int32Array>
}

/** Each writes the functions that its members name, or returns nothing if the grammar does not use it. */
export type FeatureWriter = (plan: ParserPlan, out: Writer) => Feature | false

/** The table that tells which symbol a slot holds, which more than one feature needs. */
export function stateSymbols({ tables }: ParserPlan): Record<string, Int32Array> {
  return { stateSymbols: Int32Array.from(tables.numbering.stateOf, (state) => state?.symbol ?? 0) }
}
