import { chmodSync, existsSync, readFileSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { basename, dirname, extname, join } from 'node:path'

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
    renameSync(temporary, target)
  } catch (error) {
    if (existsSync(temporary)) rmSync(temporary)
    throw error
  }
}

/** Writes `calc.d.y.ts` beside `calc.y` and returns its path. An unchanged file is left alone, to spare watchers. */
export function writeDeclarations(grammarPath: string, text: string): string {
  const extension = extname(grammarPath)
  const path = join(dirname(grammarPath), `${basename(grammarPath, extension)}.d${extension}.ts`)
  if (!existsSync(path) || readFileSync(path, 'utf8') !== text) writeFileAtomically(path, text)
  return path
}
