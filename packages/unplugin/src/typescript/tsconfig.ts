import { statSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import type { TsConfigJsonResolved } from 'get-tsconfig'
import { loadGetTsconfig } from '../libraries.js'

export type CompilerOptions = NonNullable<TsConfigJsonResolved['compilerOptions']>

export interface Tsconfig {
  readonly path: string
  /** `undefined` if the file cannot be read, which is for the compiler to report. */
  readonly config: TsConfigJsonResolved | undefined
  /** The files that were read to choose it and to learn its options. */
  readonly files: readonly string[]
}

/** The tsconfig that governs a TypeScript file, or that would govern one beside a grammar. */
export function tsconfigFor(file: string): Tsconfig | undefined {
  const { findTsconfig } = loadGetTsconfig()
  const path = resolve(file)
  const nearest = findTsconfig(dirname(path))
  // An application's settings are not those of the packages that it has installed.
  if (nearest === undefined || installDepth(nearest) < installDepth(path)) return undefined

  const reads = new Map<string, string>()
  const chosen = chooseAmongReferences(resolve(nearest), asTypeScript(path), reads)
  // The library's cache is the only record of the files that `extends` led to.
  const files = [...reads.keys()].flatMap((key) => /^readFileSync:(.*):utf8$/.exec(key)?.[1] ?? [])
  return { ...chosen, files: files.map((name) => resolve(name)) }
}

/** The name under which a grammar passes for a TypeScript file in its folder. */
export function asTypeScript(path: string): string {
  return /\.(?:[cm]?ts|tsx)$/.test(path) ? path : `${path}.ts`
}

/** A project may be named by its file or by its folder. */
export function configFile(path: string): string {
  return statSync(path).isDirectory() ? configFile(join(path, 'tsconfig.json')) : resolve(path)
}

function installDepth(path: string): number {
  return path.split(/[\\/]/).filter((name) => name === 'node_modules').length
}

/** A tsconfig may only refer to others, as in Vite's templates. The one that includes the file is meant. */
function chooseAmongReferences(root: string, file: string, reads: Map<string, string>): Omit<Tsconfig, 'files'> {
  const { createFilesMatcher, parseTsconfig } = loadGetTsconfig()
  const candidates = new Set([root])
  let rootConfig: TsConfigJsonResolved | undefined
  try {
    for (const path of candidates) {
      const config = parseTsconfig(path, reads)
      rootConfig ??= config
      const listsOnlyFiles = config.files !== undefined && config.include === undefined
      if (!listsOnlyFiles && createFilesMatcher({ path, config })(file)) return { path, config }
      for (const reference of config.references ?? []) {
        candidates.add(configFile(resolve(dirname(path), reference.path)))
      }
    }
  } catch {
    // The compiler will say what is wrong with the file.
  }
  return { path: root, config: rootConfig }
}
