import type { Automaton } from './automaton/automaton.js'
import type { Diagnostics } from './diagnostics/diagnostics.js'
import type { SourceFile } from './diagnostics/source-file.js'
import type { Grammar } from './grammar/grammar.js'
import type { Options } from './options.js'
import type { SourceMap } from './results.js'

/** The two ends of the pipeline, which differ between Bison's and Jison's files. The automaton between is shared. */
export type Dialect = (file: SourceFile, options: Options, diagnostics: Diagnostics) => ReadGrammar | undefined

export interface ReadGrammar {
  readonly grammar: Grammar
  readonly readsText: boolean
  /** Reorders competing reductions, where the earlier rule is not the one to win. */
  readonly prefer?: (automaton: Automaton) => Automaton
  emit(automaton: Automaton): EmittedModule
}

export interface EmittedModule {
  readonly code: string
  readonly map: SourceMap
  readonly declarations: string
}
