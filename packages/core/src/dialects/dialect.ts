import type { Automaton } from '../automaton/automaton.js'
import type { EmittedModule } from '../emit/emitted-module.js'
import type { Grammar } from '../grammar/grammar.js'

/** Bison's and Jison's files differ at the two ends of the pipeline. This is what either gives the shared middle. */
export interface ReadGrammar {
  readonly grammar: Grammar
  readonly readsText: boolean
  /** Reorders competing reductions, where the earlier rule is not the one to win. */
  readonly prefer?: (automaton: Automaton) => Automaton
  emit(automaton: Automaton): EmittedModule
}
