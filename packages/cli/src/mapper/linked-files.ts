// TypeScript keeps what a file was mapped to until that file's own text changes. But a grammar's module also depends on
// its scanner, and the scanner's on the grammar. The protocol's only way to say so is to call them all configuration.
import { createHash } from 'node:crypto'
import { readdirSync, readFileSync, type Dirent } from 'node:fs'
import { dirname, extname, join, resolve } from 'node:path'
import { parseTsconfig } from 'get-tsconfig'

interface DynamicConfig {
  /** When this changes, every file is mapped and checked again. */
  readonly configIdentity: string
  readonly watchedFiles: readonly string[]
}

const GRAMMAR = /\.(?:y|yy|jison)$/
const SCANNER = /\.(?:l|ll|lex|jisonlex)$/

/** `tsconfig` is empty for a file that an editor has opened outside any project. */
export function describeLinkedFiles(tsconfig: string): DynamicConfig {
  const files = new Set(tsconfig === '' ? [] : foldersOf(tsconfig).flatMap(filesUnder))
  const linked = new Set([...files].filter((file) => SCANNER.test(file)))
  for (const grammar of [...files].filter((file) => GRAMMAR.test(file))) {
    // It is watched even if it does not exist yet.
    const scanner = `${grammar.slice(0, -extname(grammar).length)}.l`
    linked.add(scanner)
    if (files.has(scanner)) linked.add(grammar)
  }
  const watchedFiles = [...linked].sort()
  const hash = createHash('sha256')
  for (const file of watchedFiles) hash.update(JSON.stringify(textOf(file)))
  return { configIdentity: hash.digest('hex'), watchedFiles }
}

/** The project's own folder, and any outside it that the tsconfig takes files from. */
function foldersOf(tsconfig: string): string[] {
  const folder = dirname(resolve(tsconfig))
  try {
    const { include = [], files = [] } = parseTsconfig(tsconfig)
    const outside = [...include, ...files].filter((pattern) => pattern.startsWith('..'))
    const withoutPattern = (pattern: string): string => pattern.replace(/\/(?:[^/]*[*?].*|[^/]*\.\w+)$/, '')
    return [...new Set([folder, ...outside.map((pattern) => resolve(folder, withoutPattern(pattern)))])]
  } catch {
    // The compiler will say what is wrong with the file.
    return [folder]
  }
}

/** Like TypeScript's own patterns, this passes over hidden folders and installed packages. */
function filesUnder(folder: string): string[] {
  return entriesOf(folder).flatMap((entry) => {
    if (entry.name.startsWith('.') || entry.name === 'node_modules') return []
    const path = join(folder, entry.name)
    return entry.isDirectory() ? filesUnder(path) : path
  })
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true })
  } catch {
    return []
  }
}

function textOf(file: string): string | null {
  try {
    return readFileSync(file, 'latin1')
  } catch {
    return null
  }
}
