import { formatFrame, type Diagnostic } from '@gaur/core'
import type { JavaScript } from '../compile/source-maps.js'
import type { GrammarModule } from '../grammar-module.js'
import { describe, describeAll, describeNotes, headline } from '../messages.js'

interface Log {
  message: string
  id?: string
  loc?: { file: string; line: number; column: number }
  frame?: string
}

/** What the plugin contexts of Rollup, rolldown and Vite have in common. */
export interface Context {
  readonly meta: object
  addWatchFile(path: string): void
  warn(log: Log): void
  error(log: Log): never
}

/** Logs the warnings, and throws if there are errors. */
export function report(context: Context, { output, errors, warnings, notices }: GrammarModule): JavaScript {
  for (const message of notices) context.warn({ message })
  // Of a warning in a build, Vite and rolldown print little but the message.
  const printsOnlyMessage = 'rolldownVersion' in context.meta || 'viteVersion' in context.meta
  for (const warning of warnings) {
    context.warn(
      printsOnlyMessage ? { ...toLog(warning), message: describe(warning), frame: undefined } : toLog(warning),
    )
  }
  if (output) return output
  // A plugin can throw only once, so the other errors ride in the frame of the first. The fault is in the
  // grammar, so a trace through the plugin would only hide it.
  const [first, ...others] = errors
  const log = toLog(first)
  const frame = `${log.frame}\n${describeAll(others)}`
  return context.error(Object.assign(new Error(), log, { frame, stack: '' }))
}

function toLog(diagnostic: Diagnostic): Log {
  const { file, location } = diagnostic
  return {
    message: headline(diagnostic),
    id: file,
    loc: { file, line: location.start.line, column: location.start.column - 1 },
    frame: [formatFrame(diagnostic), ...describeNotes(diagnostic)].join('\n'),
  }
}
