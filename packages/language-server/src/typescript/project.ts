import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, isAbsolute, join } from 'node:path'
import { tsconfigFor } from '#shared'
import type { Compiler } from './compiler.js'
import { NativeCompiler } from './native.js'
import { ThreadedCompiler } from './threaded.js'

/** The TypeScript and the settings that a grammar's code is checked with. */
export interface Project {
  /** Differs if the compiler has to be started afresh. */
  readonly key: string
  readonly hasContentMapper: boolean
  start(): Compiler
}

interface Manifest {
  readonly version: string
  readonly bin: { readonly tsc: string }
}

/** There is none where the package `typescript` is not installed. */
export function findProject(grammar: string): Project | undefined {
  const manifestPath = isAbsolute(grammar) ? findTypeScript(grammar) : undefined
  if (!manifestPath) return undefined
  const { version, bin } = JSON.parse(readFileSync(manifestPath, 'utf8')) as Manifest
  const tsconfig = tsconfigFor(grammar)
  const folder = dirname(tsconfig?.path ?? grammar)
  const { contentMappers = [] } = (tsconfig?.config ?? {}) as { contentMappers?: { package?: string }[] }
  // From 7 on, TypeScript is a program with a language server of its own, and no library.
  const isNative = Number.parseInt(version) >= 7
  return {
    key: JSON.stringify([manifestPath, version, folder, tsconfig]),
    hasContentMapper: isNative && contentMappers.some((mapper) => /^(?:gaur|@gaur\/cli)$/.test(mapper.package ?? '')),
    start: () =>
      isNative
        ? new NativeCompiler(join(dirname(manifestPath), bin.tsc), folder)
        : new ThreadedCompiler({ packageFolder: dirname(manifestPath), tsconfig: tsconfig?.path, folder }),
  }
}

function findTypeScript(from: string): string | undefined {
  try {
    return createRequire(from).resolve('typescript/package.json')
  } catch {
    return undefined
  }
}
