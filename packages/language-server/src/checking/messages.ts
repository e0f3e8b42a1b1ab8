// What the server and its worker say to each other. It is plain data, since it is copied between
// threads.
import type { Options } from '#tools'
import type { Dialect } from '../draft/draft.js'
import type { Problem } from '../problem.js'

export interface Job {
  readonly wants: 'problems' | 'report'
  /** A grammar's, or that of a scanner which has none. */
  readonly path: string
  readonly isLoneScanner: boolean
  /** The text of each file of the draft, by its path. */
  readonly texts: ReadonlyMap<string, string>
  readonly dialect: Dialect
  readonly isForeign: boolean
  readonly options: Pick<Options, 'define' | 'warnings'>
  /** Where the declarations end. */
  readonly separator: number | undefined
}

export interface Outcome {
  readonly problems: readonly Problem[]
  /** In HTML, if it was wanted and the grammar has an automaton. */
  readonly report?: string | undefined
}
