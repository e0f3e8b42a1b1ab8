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
