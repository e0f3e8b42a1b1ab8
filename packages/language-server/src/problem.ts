// A problem as plain data, which can be copied between threads. Both Gaur's checks and TypeScript's give these.
import type { Location } from '#tools'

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
