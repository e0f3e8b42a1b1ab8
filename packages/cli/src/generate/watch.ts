import { statSync } from 'node:fs'
import { setTimeout } from 'node:timers/promises'
import type { Request } from '../arguments/request.js'
import type { Sources } from '../compile.js'
import { attempt, printFailure, say } from '../failure.js'
import { build } from './build.js'

// A grammar depends on two or three files, so looking at them costs nothing. Unlike file system events, it also works
// through links, on network drives, for files that do not exist yet, and with editors that save by renaming.
const POLL_MILLISECONDS = 100

/** `--watch`: builds after every change, until the process is stopped. */
export async function watch(request: Request, sources: Sources): Promise<never> {
  attempt(sources.grammar, 'read', () => statSync(sources.grammar))
  let paths = [sources.grammar]
  for (;;) {
    // Stamped before the build, so that an edit made during it is not missed.
    const stamps = new Map(paths.map((path) => [path, stampOf(path)]))
    const status = await build(request, sources, (read) => {
      paths = [sources.grammar, ...read]
      for (const path of read) if (!stamps.has(path)) stamps.set(path, stampOf(path))
    }).catch(printFailure)
    say(`${sources.grammar} ${status === 0 ? 'is built' : 'has errors'}; watching for changes`)
    await changeIn(stamps)
  }
}

/** Waits for a change, then for quiet, since saving a file may take several steps. */
async function changeIn(stamps: ReadonlyMap<string, string>): Promise<void> {
  const original = [...stamps.values()].join()
  let previous = original
  for (;;) {
    await setTimeout(POLL_MILLISECONDS)
    const current = [...stamps.keys()].map(stampOf).join()
    if (current !== original && current === previous) return
    previous = current
  }
}

function stampOf(path: string): string {
  try {
    const { ino, size, ctimeMs } = statSync(path)
    return `${ino}:${size}:${ctimeMs}`
  } catch {
    return 'missing'
  }
}
