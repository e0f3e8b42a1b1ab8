import { basename, extname } from 'node:path'
import type { Analysis } from '@gaur/core'
import type { ReportPart } from '../arguments/keywords.js'
import type { Request } from '../arguments/request.js'

type OutputSettings = NonNullable<Analysis['grammar']>['settings']['output']

/** Which files to write, and under what names. */
export interface Plan {
  readonly grammar: string
  readonly parser: string
  readonly javascript: boolean
  readonly sourceMap: boolean
  readonly header: string | undefined
  readonly reports: readonly { readonly format: 'text' | 'xml' | 'graph' | 'html'; readonly path: string }[]
  readonly reportParts: readonly ReportPart[]
}

/** Names files as Bison does: in the current folder, and with a name in the grammar winning over an option's. */
export function planOutput(request: Request, grammar: string, settings: Partial<OutputSettings> = {}): Plan {
  const named = settings.file ?? request.output
  if (named !== undefined && /\.c[jt]s$/.test(named)) {
    throw new Error(`${named}: parsers are ES modules, so the name cannot end in ${extname(named)}`)
  }
  const javascript = settings.language === 'javascript' || /\.m?js$/.test(named ?? '')
  const prefix =
    settings.filePrefix ?? request.filePrefix ?? (settings.yacc ? 'y' : withoutExtension(basename(grammar)))
  const parser = named ?? `${prefix}.tab.${javascript ? 'js' : 'ts'}`
  const stem = named === undefined ? prefix : withoutExtension(named).replace(/\.tab$/, '')

  const reportParts = [...new Set<ReportPart>([...request.report, ...(settings.verbose ? ['states' as const] : [])])]
  const reports = [
    { format: 'text', path: nameOf(reportParts.length > 0 && (request.reportFile ?? true), `${stem}.output`) },
    { format: 'graph', path: nameOf(request.graph, `${stem}.gv`) },
    { format: 'xml', path: nameOf(request.xml, `${stem}.xml`) },
    { format: 'html', path: nameOf(request.html, `${stem}.html`) },
  ] as const
  const header = typeof settings.header === 'string' ? settings.header : (request.header ?? settings.header)
  return {
    grammar,
    parser,
    javascript,
    sourceMap: !settings.noLines,
    header: nameOf(header, `${withoutExtension(parser)}.d.${/\.m[jt]s$/.test(parser) ? 'mts' : 'ts'}`),
    reports: reports.flatMap(({ format, path }) => (path === undefined ? [] : [{ format, path }])),
    reportParts,
  }
}

function nameOf(wish: string | boolean | undefined, usualName: string): string | undefined {
  return typeof wish === 'string' ? wish : wish ? usualName : undefined
}

function withoutExtension(path: string): string {
  return path.slice(0, path.length - extname(path).length)
}
