import type { ColorMode, Feature, ModuleType, ReportPart } from './keywords.js'

/** What the options ask for. */
export interface Request {
  /** Answered in place of any other work. */
  question?: 'help' | 'version' | 'folder'
  update?: true
  watch?: true
  readonly operands: string[]

  readonly features: Set<Feature>
  readonly warnings: string[]
  color: ColorMode
  style?: string

  dialect?: 'bison' | 'jison'
  define: string[]
  forceDefine: string[]
  /** The directives that options stand for, by name, so that a repeated option replaces the earlier one. */
  readonly directives: Map<string, string | true>
  namePrefix?: string
  start?: string
  project?: string

  output?: string
  moduleType?: ModuleType
  filePrefix?: string
  /** For these four, `true` asks for the file under its usual name. */
  header?: string | true
  graph?: string | true
  html?: string | true
  xml?: string | true
  readonly report: Set<ReportPart>
  reportFile?: string
  readonly prefixMap: { readonly old: string; readonly replacement: string }[]
}

export function defaultRequest(): Request {
  return {
    operands: [],
    features: new Set(['caret']),
    warnings: [],
    color: 'auto',
    define: [],
    forceDefine: [],
    directives: new Map(),
    report: new Set(),
    prefixMap: [],
  }
}

export function isJison({ dialect }: Request, grammar: string): boolean {
  return dialect ? dialect === 'jison' : grammar.endsWith('.jison')
}
