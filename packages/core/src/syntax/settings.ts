import type { Span } from '../diagnostics/source-file.js'
import type { Code } from './code/code.js'

/** What `%define`, its kindred directives and the options come to. Defaults are filled in. */
export interface Settings {
  readonly lrType: 'lalr' | 'ielr' | 'canonical-lr'
  readonly defaultReduction: 'most' | 'consistent' | 'accepting'
  readonly keepUnreachableStates: boolean
  readonly glr: boolean

  readonly actions: 'code' | 'none' | 'tree'
  /** The file was written for another host language, or may have been, so its code was skipped. */
  readonly foreign: boolean
  /** `api.scanner`. */
  readonly scannerFile?: { readonly path: string; readonly span: Span }
  /** `%locations`. Whether the parser tracks them is `Grammar.locations`. */
  readonly locations: boolean
  readonly locationType?: Code
  /** Where `api.syntax-tree` is switched on, if it is. */
  readonly syntaxTree?: Span
  readonly pushPull: 'pull' | 'push' | 'both'
  readonly tokenPrefix: string
  readonly tokenRaw: boolean
  readonly tokenConstructor: boolean
  readonly tokenTable: boolean

  readonly parseError: 'simple' | 'detailed' | 'verbose' | 'custom'
  readonly lac: boolean
  readonly repair: boolean
  readonly trace: boolean
  readonly assert: boolean

  readonly limits: Limits
  readonly output: OutputSettings
}

/** Each has a `%define` variable, which the error for passing it names. */
export interface Limits {
  /** `limit.file-size`, in UTF-16 units. */
  readonly fileSize: number
  /** `limit.lr-states`. */
  readonly lrStates: number
  /** `limit.dfa-states`. */
  readonly dfaStates: number
  /** `limit.nesting`: of patterns, groups, parameterised rules and host code. */
  readonly nesting: number
  /** `limit.glr-stacks`. */
  readonly glrStacks: number
  /** `limit.cex-steps`: for each conflict, under `-Wcex`. */
  readonly counterexampleSteps: number
}

export const DEFAULT_LIMITS: Limits = {
  fileSize: 16 * 1024 * 1024,
  lrStates: 100_000,
  dfaStates: 100_000,
  nesting: 200,
  glrStacks: 10_000,
  counterexampleSteps: 30_000,
}

/** The readers recurse, so `limit.nesting` is cut to what the call stack is sure to hold. */
export const DEEPEST_NESTING = 800

/** The end of the message for passing `limit.nesting`. */
export function nestingAdvice(limit: number): string {
  if (limit >= DEEPEST_NESTING) return 'limit.nesting can allow no more'
  return '%define limit.nesting raises the limit'
}

export function nestedTooDeeply(subject: string, limit: number): string {
  return `${subject} is nested more than ${limit} deep; ${nestingAdvice(limit)}`
}

/** What a grammar asks of the command. Plugins ignore it. */
export interface OutputSettings {
  readonly file?: string
  readonly filePrefix?: string
  /** `%header`, with or without a file name. */
  readonly header?: string | true
  readonly language?: 'typescript' | 'javascript'
  readonly verbose: boolean
  readonly noLines: boolean
  readonly yacc: boolean
}

export const DEFAULT_SETTINGS: Settings = {
  lrType: 'lalr',
  defaultReduction: 'most',
  keepUnreachableStates: false,
  glr: false,
  actions: 'code',
  foreign: false,
  locations: false,
  pushPull: 'pull',
  tokenPrefix: '',
  tokenRaw: false,
  tokenConstructor: false,
  tokenTable: false,
  parseError: 'detailed',
  lac: false,
  repair: false,
  trace: false,
  assert: false,
  limits: DEFAULT_LIMITS,
  output: { verbose: false, noLines: false, yacc: false },
}
