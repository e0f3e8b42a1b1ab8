import { basename, dirname, join, resolve } from 'node:path'
import { findTsconfig, parseTsconfig, type TsConfigJsonResolved } from 'get-tsconfig'
import { writeDeclarations } from './compile/files.js'

/** The tsconfig files that have had their notice. */
const noticed = new Set<string>()

/** Does what the `dts` option asks for one grammar. Returns what the user should be told. */
export function keepDeclarations(grammarPath: string, text: string, dts: boolean | undefined): string[] {
  if (dts === false || /[\\/]node_modules[\\/]/.test(grammarPath)) return []
  const tsconfig = findTsconfig(dirname(grammarPath))
  const projects = tsconfig ? readProjects(tsconfig) : []
  // With the content mapper, TypeScript reads the grammar itself.
  if (!dts && (!tsconfig || projects.some(hasContentMapper))) return []

  let written: string
  try {
    written = writeDeclarations(grammarPath, text)
  } catch (error) {
    return [`cannot write the types of ${grammarPath}: ${(error as Error).message}`]
  }
  if (!tsconfig || projects.length === 0 || noticed.has(tsconfig)) return []
  if (projects.some(({ compilerOptions }) => compilerOptions?.allowArbitraryExtensions)) return []
  noticed.add(tsconfig)
  return [`TypeScript reads ${basename(written)} only with "allowArbitraryExtensions": true; add that to ${tsconfig}`]
}

/** A tsconfig and those it refers to: in Vite's templates, the options are all in the latter. */
function readProjects(path: string): TsConfigJsonResolved[] {
  try {
    const root = parseTsconfig(path)
    const references = (root.references ?? []).map((reference) => resolve(dirname(path), reference.path))
    return [
      root,
      ...references.map((file) => parseTsconfig(file.endsWith('.json') ? file : join(file, 'tsconfig.json'))),
    ]
  } catch {
    // A broken tsconfig is for the compiler to report.
    return []
  }
}

function hasContentMapper(project: object): boolean {
  const { contentMappers } = project as { contentMappers?: unknown }
  return Array.isArray(contentMappers) && contentMappers.some((mapper) => /^(?:gaur$|@gaur\/)/.test(mapper?.package))
}
