import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync } from 'node:fs'
import { text } from 'node:stream/consumers'

/**
 * Runs its arguments, and beside them a watcher that kills the whole process group when standard input closes. That
 * happens however the parent ends, even by SIGKILL, and it reaches the native compiler that TypeScript 7 starts.
 */
const TIED_TO_PARENT = 'exec 3<&0; { read -r _ <&3; kill -s KILL 0; } >/dev/null 2>&1 & exec "$@" 3<&-'

/** Runs a script under Node, and returns what it printed. It does not outlive this process. */
export async function runScript(args: readonly string[], folder: string): Promise<string> {
  // TypeScript 7 prints paths from PWD, and not from the real folder, if the one is a link to the other.
  const options = { cwd: folder, env: { ...process.env, PWD: folder } }
  // On Windows, Node itself ends a process's children with it.
  const hasShell = process.platform !== 'win32' && existsSync('/bin/sh')
  const child = hasShell
    ? spawn('/bin/sh', ['-c', TIED_TO_PARENT, 'sh', process.execPath, ...args], { ...options, detached: true })
    : spawn(process.execPath, args, options)
  const [stdout, stderr, [status, signal]] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, 'close'),
  ])
  return stdout || stderr || `it ended with ${signal ?? `status ${status}`}`
}
