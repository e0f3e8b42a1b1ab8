import { formatDiagnostic, formatFrame, type Diagnostic } from '@gaur/core'
import { escapeControls, escapeName } from './compile/escape-controls.js'

/** The message alone, for a host that shows the place itself. A warning names the category that turns it off. */
export function headline({ message, category }: Diagnostic): string {
  return escapeControls(category === 'error' ? message : `${message} [-W${category}]`)
}

/** The lines that the command would print below the frame. */
export function describeNotes(diagnostic: Diagnostic): string[] {
  return formatDiagnostic({ ...diagnostic, message: '', wholeFile: true })
    .split('\n')
    .slice(1)
}

/** Everything in one text, for a host that shows nothing else. Terminals and editors link `file:line:column`. */
export function describe(diagnostic: Diagnostic): string {
  const { file, location, severity } = diagnostic
  const first = `${escapeName(file)}:${location.start.line}:${location.start.column}: ${severity}: ${headline(diagnostic)}`
  return [first, formatFrame(diagnostic), ...describeNotes(diagnostic)].join('\n')
}

export function describeAll(diagnostics: readonly Diagnostic[]): string {
  return diagnostics.map(describe).join('\n')
}

/** The fault is in the grammar, so a trace through the plugin would only hide it. */
export function errorWithoutTrace(message: string): Error {
  return Object.assign(new Error(message), { stack: message, hideStack: true })
}
