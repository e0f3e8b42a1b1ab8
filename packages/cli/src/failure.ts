import { getSystemErrorMap } from 'node:util'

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
  const hint = error instanceof UsageError ? "Try 'gaur --help' for more information.\n" : ''
  process.stderr.write(`gaur: ${error instanceof Error ? error.message : String(error)}\n${hint}`)
}
