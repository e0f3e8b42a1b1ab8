import type { Automaton } from '../automaton/automaton.js'
import type { EmittedModule } from '../emit/emitted-module.js'
import type { Grammar } from '../grammar/grammar.js'

/**
 * Bison's and Jison's files differ only at the two ends of the pipeline. This is what the reader of
 * either dialect hands to the stages in the middle.
 */
export interface ReadGrammar {
  readonly grammar: Grammar
  /** Whether the parser can be given a string: it has a scanner, or a function that makes tokens. */
  readonly readsText: boolean
  /** Reorders competing reductions, where the earlier rule is not the one to win. */
  readonly prefer?: (automaton: Automaton) => Automaton
  emit(automaton: Automaton): EmittedModule
}
