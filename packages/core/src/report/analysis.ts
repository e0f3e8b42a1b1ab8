import type { Automaton, Conflict } from '../automaton/automaton.js'
import type { Diagnostic } from '../diagnostics/diagnostic.js'
import type { Grammar } from '../grammar/grammar.js'

/** What the reports are made from. A stage that an error kept from running leaves `undefined`. */
export interface Analysis {
  readonly grammar: Grammar | undefined
  readonly automaton: Automaton | undefined
  readonly conflicts: readonly Conflict[]
  /** Whether the parser has a scanner of some kind. Without one it takes only tokens. */
  readonly readsText: boolean
  readonly diagnostics: readonly Diagnostic[]
}
