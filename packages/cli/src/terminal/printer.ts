import { type Diagnostic, formatDiagnostic } from '@gaur/core'
import { escapeFramed, escapeName } from '#shared'
import type { Request } from '../arguments/request.js'
import { chooseColors } from './colors.js'

/** Writes to standard error in the style that the command line chose. */
export interface Printer {
  diagnostics(list: readonly Diagnostic[]): void
  /** A message that has no place in a grammar. `subject` is a file, perhaps with a position. */
  message(subject: string, severity: 'error' | 'note', text: string): void
}

export async function createPrinter(request: Request): Promise<Printer> {
  const colors = await chooseColors(request)
  const format = { caret: request.features.has('caret'), fixit: request.features.has('fixit'), ...colors }
  return {
    diagnostics(list) {
      for (const diagnostic of list) printLines(formatDiagnostic(diagnostic, format))
    },
    message(subject, severity, text) {
      const label = colors.paint?.(severity, `${severity}:`) ?? `${severity}:`
      printLines(`${escapeName(subject)}: ${label} ${escapeFramed(text)}`)
    },
  }
}

function printLines(text: string): void {
  process.stderr.write(text.endsWith('\n') ? text : `${text}\n`)
}
