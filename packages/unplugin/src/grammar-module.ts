import type { Diagnostic, SourceMap } from '@gaur/core'
import { generateFile, readSource, toJavaScript, type Source } from './compile/index.js'
import { keepDeclarations } from './declarations.js'
import type { GrammarOptions } from './options.js'

export interface JavaScript {
  readonly code: string
  readonly map: SourceMap
}

/** All that a host needs to know of one grammar. */
export interface GrammarModule {
  /** `undefined` exactly when there are errors. */
  readonly output: JavaScript | undefined
  readonly errors: readonly Diagnostic[]
  readonly warnings: readonly Diagnostic[]
  /** Remarks on the project's set-up, which have no place in a grammar. */
  readonly notices: readonly string[]
  /** The other files that were read, and those that were looked for in vain. Both need watching. */
  readonly dependencies: readonly string[]
  readonly missing: readonly string[]
}

export function buildGrammarModule(
  path: string,
  options: GrammarOptions,
  source: Source = readSource(path),
): GrammarModule {
  const { define, warnings, dialect, dts } = options
  const generated = toJavaScript(generateFile(source, { filename: path, define, warnings, dialect }))
  const { code, map, declarations, diagnostics, dependencies, missing } = generated
  return {
    output: code !== undefined && map ? { code, map } : undefined,
    errors: diagnostics.filter(({ severity }) => severity === 'error'),
    warnings: diagnostics.filter(({ severity }) => severity === 'warning'),
    notices: declarations === undefined ? [] : keepDeclarations(path, declarations, dts),
    dependencies,
    missing,
  }
}
