import type { Diagnostics } from '../diagnostics/diagnostics.js'
import type { SourceFile } from '../diagnostics/source-file.js'
import type { Options } from '../options/options.js'

/** A `readFile` may say that there is no such file by throwing. */
export function tryToRead(path: string, { readFile }: Options): string | undefined {
  try {
    return readFile?.(path)
  } catch {
    return undefined
  }
}

/** `remedy` is the way to set a limit in the file's dialect. */
export function fitsSizeLimit(
  file: SourceFile,
  limit: number,
  remedy: '%define' | 'defining',
  diagnostics: Diagnostics,
): boolean {
  if (file.text.length <= limit) return true
  const message = `the file is longer than ${limit} characters; ${remedy} limit.file-size raises the limit`
  diagnostics.error(file.span(0), message, { wholeFile: true })
  return false
}
