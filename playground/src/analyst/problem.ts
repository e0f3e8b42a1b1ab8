import type { Diagnostic } from '#tools'
import type { Range } from '../runner/outcome.js'

/** Something to show at its place in an editor. */
export interface Problem extends Range {
  readonly severity: 'error' | 'warning'
  readonly message: string
  readonly notes?: readonly string[]
  readonly fix?: Range & { readonly insert: string }
}

export function toProblem({ severity, message, location, notes, fix }: Diagnostic): Problem {
  return {
    severity,
    message,
    from: location.start.offset,
    to: location.end.offset,
    // The playground has no command line, and a view for what that option gives.
    notes: notes.map((note) => note.message).filter((note) => !note.startsWith("Rerun with '-W")),
    fix: fix && { from: fix.location.start.offset, to: fix.location.end.offset, insert: fix.replacement },
  }
}

/** With no range, it is shown at the start of the text. */
export function errorAt(message: string, range: Range = { from: 0, to: 0 }): Problem {
  return { severity: 'error', message, ...range }
}

export function isProblem(result: object): result is Problem {
  return 'severity' in result
}
