import { existsSync, realpathSync, statSync } from 'node:fs'
import { dirname, isAbsolute, relative, resolve, sep } from 'node:path'
import { pathToFileURL } from 'node:url'

/** With links followed, as Node follows them before it resolves an import. */
export function realFolderOf(path: string): string {
  const folder = dirname(path)
  return existsSync(folder) ? realpathSync.native(folder) : resolve(folder)
}

/** The way to a file, with `/` on every system. It is absolute only on Windows, from one drive to another. */
export function pathFrom(folder: string, target: string): string {
  return relative(folder, target).replaceAll(sep, '/')
}

export function asUrl(path: string): string {
  return isAbsolute(path) ? pathToFileURL(path).href : escapeForUrl(path)
}

/** Escapes only what would change a URL's meaning, since some tools show the text as it is. */
export function escapeForUrl(path: string): string {
  return path.replace(/[%#?]/g, encodeURIComponent)
}

/** Such an output has no folder in which a source map could lie, and replacing it would not write to it. */
export function isDevice(path: string): boolean {
  // These names lead to an ordinary file when the stream is redirected to one.
  if (/^\/dev\/(stdout|stderr|fd\/\d+)$/.test(path)) return true
  const stats = existsSync(path) ? statSync(path) : undefined
  return stats !== undefined && !stats.isFile() && !stats.isDirectory()
}
