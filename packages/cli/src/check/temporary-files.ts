import { createHash, randomBytes } from 'node:crypto'
import { readdirSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { hostname } from 'node:os'
import { join } from 'node:path'
import { attempt } from '../failure.js'

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const

/** A file's name tells who wrote it. A process's number means nothing to another machine that shares the folder. */
const MACHINE = createHash('sha256').update(hostname()).digest('hex').slice(0, 6)
const TEMPORARY_NAME = /^\.gaur-check-(?:(?<machine>\w{6})-(?<writer>\d+)-)?[\da-f]{12}\.(?:ts|json)$/

/** No check takes this long. */
const DAY_IN_MILLISECONDS = 24 * 60 * 60 * 1000

/** Writes a hidden file and returns its path. */
type WriteTemporary = (folder: string, extension: '.ts' | '.json', text: string) => string

/** Runs `work`, and removes the files that it wrote however it ends. If it is killed, the next run removes them. */
export async function withTemporaryFiles<Result>(work: (write: WriteTemporary) => Promise<Result>): Promise<Result> {
  const paths: string[] = []
  const cleanUp = (): void => {
    for (const path of paths) rmSync(path, { force: true })
    for (const signal of SIGNALS) process.off(signal, interrupt)
    process.off('exit', cleanUp)
  }
  const interrupt = (signal: NodeJS.Signals): void => {
    cleanUp()
    process.kill(process.pid, signal)
  }
  const write: WriteTemporary = (folder, extension, text) => {
    removeLeftovers(folder)
    const path = join(folder, `.gaur-check-${MACHINE}-${process.pid}-${randomBytes(6).toString('hex')}${extension}`)
    paths.push(path)
    attempt(folder, 'write', () => writeFileSync(path, text))
    return path
  }

  for (const signal of SIGNALS) process.on(signal, interrupt)
  process.on('exit', cleanUp)
  try {
    return await work(write)
  } finally {
    cleanUp()
  }
}

/** The files of a check that is still running are left alone. */
function removeLeftovers(folder: string): void {
  for (const name of attempt(folder, 'read', () => readdirSync(folder))) {
    const groups = TEMPORARY_NAME.exec(name)?.groups
    if (!groups) continue
    const path = join(folder, name)
    try {
      const isOld = Date.now() - statSync(path).mtimeMs > DAY_IN_MILLISECONDS
      if (isOld || (groups.machine === MACHINE && !isRunning(Number(groups.writer)))) rmSync(path)
    } catch {
      // Another check has just removed it, or it is another user's.
    }
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0)
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== 'ESRCH'
  }
}
