// What the server and its worker say to each other. It is plain data, since it is copied between
// threads.
import type { Location, Options } from '#tools'
import type { Dialect } from '../draft/draft.js'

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

export interface Stretch {
  readonly start: number
  readonly end: number
}

export interface Place extends Stretch {
  readonly path: string
}

export interface Problem extends Place {
  readonly severity: 'error' | 'warning'
  /** The name that `-W` has for it. */
  readonly category?: string | undefined
  readonly message: string
  readonly related: readonly (Place & { readonly message: string })[]
  readonly fixes: readonly QuickFix[]
}

/** Edits of the problem's file. */
export interface QuickFix {
  readonly title: string
  readonly edits: readonly (Stretch & { readonly text: string })[]
}

export function stretchOf({ start, end }: Location): Stretch {
  return { start: start.offset, end: end.offset }
}
