import { type Analysis, formatReport } from '@gaur/core'
import type { Plan } from './plan.js'
import type { OutputFile } from './write-outputs.js'

/** Reports need only an automaton, so they are there to explain a conflict that kept the parser from being written. */
export function reportFiles(analysis: Analysis, { reports, reportParts }: Plan): OutputFile[] {
  if (!analysis.automaton) return []
  const include = reportParts.length > 0 ? [...reportParts] : undefined
  return reports.map(({ format, path }) => ({ path, content: formatReport(analysis, { format, include }) }))
}
