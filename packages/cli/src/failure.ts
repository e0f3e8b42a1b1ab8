import { getSystemErrorMap } from 'node:util'
import { escapeControls } from '#shared'

/** A mistake in the command line. */
export class UsageError extends Error {}

/** Runs a file operation; if it fails, says which file and what was being done in place of Node's system call. */
export function attempt<Result>(path: string, verb: 'read' | 'write', operation: () => Result): Result {
  try {
    return operation()
  } catch (cause) {
    throw new Error(`${path}: cannot ${verb}: ${describeFailure(cause)}`, { cause })
  }
}

export function describeFailure(error: unknown): string {
  if (!(error instanceof Error)) return String(error)
  const { code, errno = 0 } = error as NodeJS.ErrnoException
  if (code === 'EISDIR') return 'it is a folder'
  return getSystemErrorMap().get(errno)?.[1] ?? error.message
}

export function printFailure(error: unknown): void {
  const hint = error instanceof UsageError ? "\nTry 'gaur --help' for more information." : ''
  say(`${error instanceof Error ? error.message : String(error)}${hint}`)
}

/** Prints a message of the command's own, which may quote a name or an argument. */
export function say(text: string): void {
  process.stderr.write(`gaur: ${escapeControls(text)}\n`)
}
