import { statSync } from 'node:fs'

/** What TypeScript tries for an import that names a JavaScript file. */
export const EXTENSION_ALIASES = { '.js': ['.js', '.ts', '.tsx'], '.mjs': ['.mjs', '.mts'], '.cjs': ['.cjs', '.cts'] }

/**
 * A grammar's code is TypeScript, so `./ast.js` and `./ast` may both mean ast.ts.
 * Returns the file that is meant, or `undefined` when the path is right as it stands or nothing fits.
 */
export function findImportedFile(path: string): string | undefined {
  if (isFile(path)) return undefined
  const alias = Object.entries(EXTENSION_ALIASES).find(([extension]) => path.endsWith(extension))
  const candidates = alias
    ? alias[1].map((extension) => path.slice(0, -alias[0].length) + extension)
    : ['.ts', '.tsx', '.js', '/index.ts', '/index.js'].map((ending) => path + ending)
  return candidates.find(isFile)
}

export function isRelative(specifier: string): boolean {
  return /^\.\.?(?:\/|$)/.test(specifier)
}

export function isFile(path: string): boolean {
  try {
    return statSync(path).isFile()
  } catch {
    return false
  }
}
