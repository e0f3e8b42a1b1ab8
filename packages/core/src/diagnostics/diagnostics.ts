import type { Diagnostic, Place, WarningCategory } from './diagnostic.js'
import { locationOf, type Span } from './source-file.js'
import { WarningLevels } from './warning-levels.js'

export interface Details {
  readonly notes?: readonly { readonly message: string; readonly span?: Span }[]
  readonly fix?: { readonly span: Span; readonly replacement: string }
  readonly wholeFile?: true
}

/** The limit for each severity. Without one, a large file of nonsense could fill the memory. */
const MOST_DIAGNOSTICS = 25_000

/** Gathers the problems of one run, so that a stage can go on and the user sees several at once. */
export class Diagnostics {
  readonly list: Diagnostic[] = []
  readonly levels: WarningLevels
  readonly #said = new Set<string>()
  readonly #listed = { error: 0, warning: 0 }
  #errorCount = 0

  constructor(warnings: string | readonly string[] | WarningLevels = []) {
    this.levels = warnings instanceof WarningLevels ? warnings : new WarningLevels(warnings)
  }

  /** Takes over what a trial run gathered, once that run is known to count. */
  adopt(trial: Diagnostics): void {
    for (const diagnostic of trial.list) this.list.push(diagnostic)
    this.#errorCount += trial.errorCount
  }

  /** Counts the errors that make a stage's result unfit for the next, so not those from `-Werror`. */
  get errorCount(): number {
    return this.#errorCount
  }

  /** Whether no parser may be written. */
  get failed(): boolean {
    return this.list.some(({ severity }) => severity === 'error')
  }

  error(span: Span, message: string, details: Details = {}): void {
    this.#errorCount++
    this.#add('error', 'error', span, message, details)
  }

  warn(category: WarningCategory, span: Span, message: string, details: Details = {}): void {
    const severity = this.levels.of(category)
    if (severity !== 'off') this.#add(severity, category, span, message, details)
  }

  #add(
    severity: Diagnostic['severity'],
    category: Diagnostic['category'],
    span: Span,
    message: string,
    { notes = [], fix, wholeFile }: Details,
  ): void {
    if (this.#listed[severity] > MOST_DIAGNOSTICS) return
    // A parameterised rule is checked once for each use, but each of its faults is reported once.
    const key = `${span.file.name}:${span.start}:${span.end}:${message}`
    if (notes.length === 0 && this.#said.has(key)) return
    this.#said.add(key)
    if (this.#listed[severity]++ === MOST_DIAGNOSTICS) {
      this.list.push({
        severity,
        category,
        message: `there are more than ${MOST_DIAGNOSTICS} ${severity}s; the rest are not shown`,
        ...placeOf(span),
        notes: [],
        wholeFile: true,
      })
      return
    }
    this.list.push({
      severity,
      category,
      message,
      ...placeOf(span),
      notes: notes.map((note) => ({ message: note.message, ...(note.span && placeOf(note.span)) })),
      ...(fix && { fix: { location: locationOf(fix.span), replacement: fix.replacement } }),
      ...(wholeFile && { wholeFile }),
    })
  }
}

function placeOf(span: Span): Place {
  const location = locationOf(span)
  return { file: span.file.name, location, lineText: span.file.lineText(location.start.line) }
}
