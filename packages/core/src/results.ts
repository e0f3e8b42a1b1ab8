import type { Automaton, Conflict } from './automaton/automaton.js'
import type { Diagnostic } from './diagnostics/diagnostic.js'
import type { Grammar } from './grammar/grammar.js'

/** What the reports are made from. A stage that an error kept from running leaves `undefined`. */
export interface Analysis {
  readonly grammar: Grammar | undefined
  readonly automaton: Automaton | undefined
  readonly conflicts: readonly Conflict[]
  /** Whether the parser has a scanner of some kind. Without one it takes only tokens. */
  readonly readsText: boolean
  readonly diagnostics: readonly Diagnostic[]
}

export interface Generated {
  /** The parser, as a TypeScript module. It, `map` and `declarations` are `undefined` after an error. */
  readonly code: string | undefined
  readonly map: SourceMap | undefined
  readonly declarations: string | undefined
  readonly diagnostics: readonly Diagnostic[]
  /** The other files that were read, such as the scanner's. */
  readonly dependencies: readonly string[]
  /** What `analyze` would return, for a caller that wants reports too. */
  readonly analysis: Analysis
}

/** Version 3. `sources` are the file names as given in the options. */
export interface SourceMap {
  version: 3
  sources: string[]
  sourcesContent: string[]
  names: string[]
  mappings: string
}
