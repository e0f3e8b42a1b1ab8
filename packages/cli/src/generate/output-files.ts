// What each file of the plan is to hold.
import { basename, resolve } from 'node:path'
import { formatReport, type Analysis, type Generated } from '@gaur/core'
import type { Request } from '../arguments/request.js'
import { asUrl, escapeForUrl, isDevice, pathFrom, realFolderOf } from '../paths.js'
import { finishDeclarations } from './finish-module.js'
import type { Plan } from './plan.js'
import type { OutputFile } from './write-outputs.js'

/** Reports need only an automaton, so they are there to explain a conflict that kept the parser from being written. */
export function reportFiles(analysis: Analysis, { reports, reportParts }: Plan): OutputFile[] {
  if (!analysis.automaton) return []
  const include = reportParts.length > 0 ? [...reportParts] : undefined
  return reports.map(({ format, path }) => ({ path, content: formatReport(analysis, { format, include }) }))
}

/** The declarations, the source map and, last so that it is never newer than they are, the parser. */
export async function parserFiles(generated: Generated, plan: Plan, request: Request): Promise<OutputFile[]> {
  const files: OutputFile[] = []
  if (plan.header !== undefined) {
    const content = await finishDeclarations(generated.declarations!, plan.header, plan, request)
    files.push({ path: plan.header, content })
  }
  const [code, map] = [generated.code!, generated.map!]
  if (!plan.sourceMap || isDevice(plan.parser)) return [...files, { path: plan.parser, content: code }]

  const sources = map.sources.map((source) => sourceUrl(source, plan.parser, request.prefixMap))
  const link = `//# sourceMappingURL=${encodeURIComponent(basename(plan.parser))}.map\n`
  return [
    ...files,
    { path: `${plan.parser}.map`, content: JSON.stringify({ ...map, file: basename(plan.parser), sources }) },
    { path: plan.parser, content: `${code.trimEnd()}\n${link}` },
  ]
}

/** What `-M` makes of the path; without a match, the way to the file from the source map. */
function sourceUrl(source: string, parser: string, prefixMap: Request['prefixMap']): string {
  const [mapped] = prefixMap.flatMap(({ old, replacement }) =>
    [source, resolve(source)]
      .filter((path) => path.startsWith(old))
      .map((path) => replacement + path.slice(old.length)),
  )
  if (mapped !== undefined) return escapeForUrl(mapped)
  return asUrl(pathFrom(realFolderOf(parser), resolve(realFolderOf(source), basename(source))))
}
