// Diagnostics as the texts that hosts show.
import { writeSync } from 'node:fs'
import { formatDiagnostic, formatFrame, type Diagnostic } from '@gaur/core'
import { escapeControls, escapeName } from './compile/escape-controls.js'

const PAUSE_MILLISECONDS = 5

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
  const place = `${escapeName(file)}:${location.start.line}:${location.start.column}`
  const first = `${place}: ${severity}: ${headline(diagnostic)}`
  return [first, formatFrame(diagnostic), ...describeNotes(diagnostic)].join('\n')
}

export function describeAll(diagnostics: readonly Diagnostic[]): string {
  return diagnostics.map(describe).join('\n')
}

/** The fault is in the grammar, so a trace through the plugin would only hide it. */
export function errorWithoutTrace(message: string): Error {
  return Object.assign(new Error(message), { stack: message, hideStack: true })
}

/**
 * Writes a line, and returns only when all of it is written. The console of the thread that runs Node's hooks is
 * written out late, and not at all if the program exits first.
 */
export function writeToStderr(text: string): void {
  let rest = Buffer.from(`${text}\n`)
  while (rest.length > 0) {
    try {
      rest = rest.subarray(writeSync(2, rest))
    } catch (error) {
      // A pipe may be full for now. After any other failure nobody is reading, which need not stop the program.
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') return
      // This is the only way to sleep without returning to the event loop.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, PAUSE_MILLISECONDS)
    }
  }
}
