import type { Location } from './source-file.js'

/** The names that `-W` takes. */
export type WarningCategory =
  | 'conflicts-sr'
  | 'conflicts-rr'
  | 'counterexamples'
  | 'dangling-alias'
  | 'deprecated'
  | 'empty-rule'
  | 'fallback'
  | 'midrule-values'
  | 'precedence'
  | 'stray'
  | 'yacc'
  | 'other'

/** A place in a file, with the text needed to show it once the file is gone. */
export interface Place {
  readonly file: string
  readonly location: Location
  /** The line on which `location` starts. */
  readonly lineText: string
}

/** More about a problem. The message may have several lines; a note need not have a place. */
export interface Note extends Partial<Place> {
  readonly message: string
}

/** An edit of the diagnostic's file that mends the problem. */
export interface Fix {
  readonly location: Location
  readonly replacement: string
}

/** A problem in a grammar, as plain data. */
export interface Diagnostic extends Place {
  readonly severity: 'error' | 'warning'
  /** `'error'` for what no `-W` option controls. */
  readonly category: WarningCategory | 'error'
  readonly message: string
  readonly notes: readonly Note[]
  readonly fix?: Fix
  /** The problem is the whole file's, like a count of conflicts. `location` is only where to start. */
  readonly wholeFile?: true
}
