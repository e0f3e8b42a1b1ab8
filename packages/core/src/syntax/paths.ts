// The core runs in browsers too, so it has no node:path. Either slash separates folders.

const SEPARATOR = /[/\\]/

/** `path` as seen from the folder of the file `from`. */
export function resolvePath(from: string, path: string): string {
  if (isAbsolute(path)) return path
  const separator = SEPARATOR.exec(from)?.[0] ?? '/'
  const parts = from.split(SEPARATOR).slice(0, -1)
  for (const part of path.split(SEPARATOR)) {
    const canGoUp = parts.length > 0 && !['', '.', '..'].includes(parts.at(-1)!)
    if (part === '..' && canGoUp) parts.pop()
    else if (part !== '.') parts.push(part)
  }
  return parts.join(separator)
}

/** The import specifier, ending in a slash, from the folder of the file `from` to that of `to`. */
export function folderSpecifier(from: string, to: string): string {
  const [here, there] = [from, to].map((path) => path.split(SEPARATOR).slice(0, -1))
  // With only one of the two absolute there is no common root to go by.
  if (isAbsolute(from) !== isAbsolute(to)) return `${there.join('/')}/`
  let shared = 0
  while (shared < here.length && here[shared] === there[shared]) shared++
  const up = here.length > shared ? '../'.repeat(here.length - shared) : './'
  return there.slice(shared).reduce((specifier, folder) => `${specifier}${folder}/`, up)
}

export function withoutExtension(path: string): string {
  return path.replace(/\.[^./\\]*$/, '')
}

function isAbsolute(path: string): boolean {
  return /^(?:[A-Za-z]:)?[/\\]/.test(path)
}
