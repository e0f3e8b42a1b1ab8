import type { Analysis } from './analysis.js'
import { graphReport } from './graph.js'
import { htmlReport } from './html/index.js'
import { Report, type ReportPart } from './report.js'
import { textReport } from './text/index.js'
import { xmlReport } from './xml.js'

interface ReportOptions {
  readonly format: 'text' | 'xml' | 'graph' | 'html'
  /** What to tell of each state, as with `--report`. Its kernel and actions are always there. */
  readonly include?: readonly ReportPart[]
}

/** Each gives its lines a few at a time. */
const FORMATS = { text: textReport, xml: xmlReport, graph: graphReport, html: htmlReport }

/** Half of the longest string that V8 can hold. */
const MAX_MEGABYTES = 250
const MAX_LENGTH = MAX_MEGABYTES * 1_000_000

/** Describes a grammar and its automaton. Throws if errors kept `analyze` from building one. */
export function formatReport({ automaton }: Analysis, { format, include = [] }: ReportOptions): string {
  if (!Object.hasOwn(FORMATS, format)) {
    const formats = Object.keys(FORMATS).join(', ')
    throw new TypeError(`unknown report format '${format}': use one of ${formats}`)
  }
  if (!automaton) {
    throw new TypeError('there is no automaton to report on: see the diagnostics of the analysis')
  }
  let text = ''
  for (const lines of FORMATS[format](new Report(automaton, include))) {
    text += `${lines}\n`
    if (text.length > MAX_LENGTH) {
      const subject = `the ${format} report on ${automaton.states.length} states`
      throw new RangeError(`${subject} would be over ${MAX_MEGABYTES} MB`)
    }
  }
  return text
}
