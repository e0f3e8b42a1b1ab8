import { existsSync, realpathSync, statSync } from 'node:fs'
import { dirname, relative, resolve, sep } from 'node:path'

/** With links followed, as Node follows them before it resolves an import. */
export function realFolderOf(path: string): string {
  const folder = dirname(path)
  return existsSync(folder) ? realpathSync.native(folder) : resolve(folder)
}

/** A relative path as imports and source maps write it, with `/` on every system. */
export function pathFrom(folder: string, target: string): string {
  return relative(folder, target).replaceAll(sep, '/')
}

/** Such an output has no folder in which a source map could lie, and replacing it would not write to it. */
export function isDevice(path: string): boolean {
  // These names lead to an ordinary file when the stream is redirected to one.
  if (/^\/dev\/(stdout|stderr|fd\/\d+)$/.test(path)) return true
  const stats = existsSync(path) ? statSync(path) : undefined
  return stats !== undefined && !stats.isFile() && !stats.isDirectory()
}
