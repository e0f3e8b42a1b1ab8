import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { basename, dirname, join } from 'node:path'
import { parseTsconfig } from 'get-tsconfig'
import { configFile, tsconfigFor } from '#shared'
import { attempt } from '../failure.js'
import { realFolderOf } from '../paths.js'

/** The settings and the compiler that a grammar is checked with. */
export interface Project {
  readonly folder: string
  readonly tsconfig: string | undefined
  /** The script of the `tsc` command. */
  readonly compiler: string
  /** The compiler's major version times 100, plus its minor one. */
  readonly version: number
  /** Whether the tsconfig declares less of the standard library than generated code uses. */
  readonly hasOldLibrary: boolean
}

/** `chosen` is the argument of `--project`. */
export function findProject(grammar: string, chosen: string | undefined): Project {
  const found =
    chosen === undefined
      ? (tsconfigFor(inRealFolder(grammar)) ?? tsconfigFor(grammar))?.path
      : attempt(chosen, 'read', () => configFile(chosen))
  const tsconfig = found && inRealFolder(found)
  const folder = realFolderOf(tsconfig ?? grammar)
  return {
    folder,
    tsconfig,
    ...findCompiler(folder),
    hasOldLibrary: tsconfig !== undefined && lacksEs2022(tsconfig),
  }
}

/** The compiler names files by the way from its working folder, and `..` does not lead back through a link. */
function inRealFolder(path: string): string {
  return join(realFolderOf(path), basename(path))
}

function lacksEs2022(tsconfig: string): boolean {
  try {
    const { target = 'es5', lib = [target] } = parseTsconfig(tsconfig).compilerOptions ?? {}
    return !lib.some((name) => /^esnext$/i.test(name) || Number(/^es(\d+)$/i.exec(name)?.[1]) >= 2022)
  } catch {
    // The compiler will say what is wrong with the file.
    return false
  }
}

function findCompiler(folder: string): Pick<Project, 'compiler' | 'version'> {
  const manifest = findTypeScript(folder) ?? findTypeScript(process.cwd())
  if (!manifest) {
    throw new Error(`TypeScript is not installed in ${folder}; add it with 'npm install --save-dev typescript'`)
  }
  const { bin, version } = JSON.parse(readFileSync(manifest, 'utf8')) as { bin: { tsc: string }; version: string }
  const [major, minor] = String(version).split('.').map(Number)
  if (major < 5) throw new Error(`checking needs TypeScript 5.0 or later; ${dirname(manifest)} is ${version}`)
  return { compiler: join(dirname(manifest), bin.tsc), version: major * 100 + minor }
}

function findTypeScript(folder: string): string | undefined {
  try {
    return createRequire(join(folder, 'package.json')).resolve('typescript/package.json')
  } catch {
    return undefined
  }
}
