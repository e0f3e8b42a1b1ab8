/** `{ 'lr.type': 'ielr' }`, or the same as the command line writes it: `['lr.type=ielr']`. */
export type Definitions = Readonly<Record<string, string | number | boolean>> | readonly string[]

export interface GivenOptions {
  /**
   * Names the grammar in diagnostics and source maps. A scanner file is looked for beside it. By
   * default `grammar.y`.
   */
  readonly filename?: string
  /** Reads a scanner file. Returns `undefined`, or throws, when there is none. */
  readonly readFile?: (path: string) => string | undefined
  /** `%define` variables, as with `-D`: the grammar may not give them another value. */
  readonly define?: Definitions
  /** `%define` variables, as with `-F`: they override the grammar's. */
  readonly forceDefine?: Definitions
  /** The words of `-W`, such as `['all', 'no-other', 'error']`. */
  readonly warnings?: string | readonly string[]
  /** By default `'jison'` for a `.jison` file, else `'bison'`. */
  readonly dialect?: 'bison' | 'jison'
  /**
   * What the caller will turn the module into; by default `'es'`. With the others, the code of a
   * Jison grammar keeps its `require`, `exports` and `module`.
   */
  readonly moduleType?: 'es' | 'commonjs' | 'js'
  /**
   * Directives given from outside the file, such as `['%token-table', '%skeleton "glr.c"']`. They
   * win over its own.
   */
  readonly directives?: readonly string[]
}

/** As the stages see them. */
export interface Options extends GivenOptions {
  readonly filename: string
}
