import { randomBytes } from 'node:crypto'
import { rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { attempt } from '../failure.js'

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const

/** Writes a hidden file and returns its path. */
type WriteTemporary = (folder: string, extension: string, text: string) => string

/** Runs `work`, and removes the files that it wrote however it ends. `interrupted` should stop what it started. */
export async function withTemporaryFiles<Result>(
  work: (write: WriteTemporary, interrupted: AbortSignal) => Promise<Result>,
): Promise<Result> {
  const paths: string[] = []
  const controller = new AbortController()
  const cleanUp = (): void => {
    for (const path of paths) rmSync(path, { force: true })
    for (const signal of SIGNALS) process.off(signal, interrupt)
    process.off('exit', cleanUp)
  }
  const interrupt = (signal: NodeJS.Signals): void => {
    controller.abort()
    cleanUp()
    process.kill(process.pid, signal)
  }
  const write: WriteTemporary = (folder, extension, text) => {
    const path = join(folder, `.gaur-check-${randomBytes(6).toString('hex')}${extension}`)
    paths.push(path)
    attempt(folder, 'write', () => writeFileSync(path, text))
    return path
  }

  for (const signal of SIGNALS) process.on(signal, interrupt)
  process.on('exit', cleanUp)
  try {
    return await work(write, controller.signal)
  } finally {
    cleanUp()
  }
}
