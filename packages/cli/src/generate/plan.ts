import { basename, extname } from 'node:path'
import type { Analysis } from '@gaur/core'
import type { ModuleType, ReportPart } from '../arguments/keywords.js'
import type { Request } from '../arguments/request.js'

type OutputSettings = NonNullable<Analysis['grammar']>['settings']['output']

/** Which files to write, and under what names. */
export interface Plan {
  readonly grammar: string
  readonly parser: string
  readonly javascript: boolean
  readonly moduleType: ModuleType
  readonly sourceMap: boolean
  readonly header: string | undefined
  readonly reports: readonly { readonly format: 'text' | 'xml' | 'graph' | 'html'; readonly path: string }[]
  readonly reportParts: readonly ReportPart[]
}

const NOT_FOR_SCRIPTS = ['.ts', '.mts', '.cts', '.mjs']

/** The endings under which Node or TypeScript would misread each type of module. */
const MODULE_TYPES = {
  es: { description: 'an ES module', unfit: ['.cjs', '.cts'], fit: '.ts, .js or .mjs' },
  commonjs: { description: 'a CommonJS parser', unfit: NOT_FOR_SCRIPTS, fit: '.cjs or .js, and -d for its types' },
  js: { description: 'a plain script', unfit: NOT_FOR_SCRIPTS, fit: '.js, and -d for its types' },
}

/** Names files as Bison does: in the current folder, and with a name in the grammar winning over an option's. */
export function planOutput(request: Request, grammar: string, settings: Partial<OutputSettings> = {}): Plan {
  const named = settings.file ?? request.output
  const moduleType = moduleTypeOf(request, named)
  const javascript = settings.language === 'javascript' || moduleType !== 'es' || /\.m?js$/.test(named ?? '')
  const extension = usualExtension(moduleType, javascript)
  const prefix =
    settings.filePrefix ?? request.filePrefix ?? (settings.yacc ? 'y' : withoutExtension(basename(grammar)))
  const parser = named ?? `${prefix}.tab.${extension}`
  const stem = named === undefined ? prefix : withoutExtension(named).replace(/\.tab$/, '')

  const reportParts = new Set(request.report)
  if (settings.verbose) reportParts.add('states')
  const reports = [
    { format: 'text', path: nameOf(reportParts.size > 0 && (request.reportFile ?? true), `${stem}.output`) },
    { format: 'graph', path: nameOf(request.graph, `${stem}.gv`) },
    { format: 'xml', path: nameOf(request.xml, `${stem}.xml`) },
    { format: 'html', path: nameOf(request.html, `${stem}.html`) },
  ] as const
  const header = typeof settings.header === 'string' ? settings.header : (request.header ?? settings.header)
  return {
    grammar,
    parser,
    javascript,
    moduleType,
    sourceMap: !settings.noLines,
    header: nameOf(header, declarationsName(parser)),
    reports: reports.flatMap(({ format, path }) => (path === undefined ? [] : [{ format, path }])),
    reportParts: [...reportParts],
  }
}

/** The type that is asked for, else the one that the parser's name implies. The two must not contradict each other. */
export function moduleTypeOf({ moduleType: asked }: Request, name = ''): ModuleType {
  const extension = extname(name)
  const moduleType = asked ?? (/^\.c[jt]s$/.test(extension) ? 'commonjs' : 'es')
  const { description, unfit, fit } = MODULE_TYPES[moduleType]
  if (!unfit.includes(extension)) return moduleType
  throw new Error(`${name}: the name of ${description} cannot end in ${extension}; use ${fit}`)
}

function usualExtension(moduleType: ModuleType, javascript: boolean): string {
  if (moduleType === 'commonjs') return 'cjs'
  return javascript ? 'js' : 'ts'
}

/** Where TypeScript looks for the types of a file. */
function declarationsName(parser: string): string {
  const format = /\.([cm])[jt]s$/.exec(parser)?.[1] ?? ''
  return `${withoutExtension(parser)}.d.${format}ts`
}

function nameOf(wish: string | boolean | undefined, usualName: string): string | undefined {
  if (typeof wish === 'string') return wish
  return wish ? usualName : undefined
}

function withoutExtension(path: string): string {
  return path.slice(0, path.length - extname(path).length)
}
