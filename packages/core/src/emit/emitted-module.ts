/** Version 3. `sources` are the file names as given in the options. */
export interface SourceMap {
  version: 3
  sources: string[]
  sourcesContent: string[]
  names: string[]
  mappings: string
}

export interface EmittedModule {
  readonly code: string
  readonly map: SourceMap
  readonly declarations: string
}

/**
 * Turns the usual linters off for a generated file, which nobody can mend. The type checker stays
 * on, since it is what checks the actions.
 */
export const LINTERS_OFF = `/* eslint-disable */
/* oxlint-disable */
// biome-ignore-all lint: generated code
// deno-lint-ignore-file`
