import { formatFrame, type Diagnostic } from '@gaur/core'

/** The message alone, for a host that shows the place itself. A warning names the category that turns it off. */
export function headline({ message, category }: Diagnostic): string {
  return category === 'error' ? message : `${message} [-W${category}]`
}

export function describeNotes({ notes }: Diagnostic): string[] {
  return notes.map(({ message, file, location, lineText }) => {
    if (file === undefined || !location || lineText === undefined) return `note: ${message}`
    const { line, column } = location.start
    return `${file}:${line}:${column}: note: ${message}\n${formatFrame({ file, location, lineText })}`
  })
}

/** Everything in one text, for a host that shows nothing else. Terminals and editors link `file:line:column`. */
export function describe(diagnostic: Diagnostic): string {
  const { file, location, severity } = diagnostic
  const first = `${file}:${location.start.line}:${location.start.column}: ${severity}: ${headline(diagnostic)}`
  return [first, formatFrame(diagnostic), ...describeNotes(diagnostic)].join('\n')
}

export function describeAll(diagnostics: readonly Diagnostic[]): string {
  return diagnostics.map(describe).join('\n')
}

/** The fault is in the grammar, so a trace through the plugin would only hide it. */
export function errorWithoutTrace(message: string): Error {
  return Object.assign(new Error(message), { stack: message, hideStack: true })
}
