import { chmodSync, existsSync, readFileSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { basename, dirname, extname, join } from 'node:path'

const BUSY = new Set<unknown>(['EPERM', 'EACCES', 'EBUSY'])

/** The pauses double, so they add up to about two seconds. */
const LONGEST_PAUSE_MILLISECONDS = 1024

export function isFile(path: string): boolean {
  try {
    return statSync(path).isFile()
  } catch {
    return false
  }
}

/** A reader sees the old file or the new one, never a part; after a failure the old one is still whole. */
export function writeFileAtomically(path: string, content: string | Uint8Array): void {
  const existing = statSync(path, { throwIfNoEntry: false })
  // Renaming would replace a device or a pipe, such as /dev/stdout, instead of writing to it.
  if (existing && !existing.isFile()) return writeFileSync(path, content)

  const target = existing ? realpathSync(path) : path
  const temporary = join(dirname(target), `.gaur-${Math.random().toString(36).slice(2)}.tmp`)
  try {
    writeFileSync(temporary, content)
    if (existing) chmodSync(temporary, existing.mode)
    renameWhenFree(temporary, target)
  } catch (error) {
    if (existsSync(temporary)) rmSync(temporary)
    throw error
  }
}

/** Windows does not replace a file that is open, as in an editor or a virus scanner. Most close it again at once. */
function renameWhenFree(from: string, to: string): void {
  for (let pause = 1; ; pause *= 2) {
    try {
      return renameSync(from, to)
    } catch (error) {
      const isBusy = process.platform === 'win32' && BUSY.has((error as NodeJS.ErrnoException).code)
      if (!isBusy || pause > LONGEST_PAUSE_MILLISECONDS) throw error
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause)
    }
  }
}

/** Writes `calc.d.y.ts` beside `calc.y` and returns its path. An unchanged file is left alone, to spare watchers. */
export function writeDeclarations(grammarPath: string, text: string): string {
  const path = declarationsPath(grammarPath)
  if (!existsSync(path) || readFileSync(path, 'utf8') !== text) writeFileAtomically(path, text)
  return path
}

export function declarationsPath(grammarPath: string): string {
  const extension = extname(grammarPath)
  return join(dirname(grammarPath), `${basename(grammarPath, extension)}.d${extension}.ts`)
}
