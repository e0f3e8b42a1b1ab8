import type { Diagnostic, Fix, Note, Place } from './diagnostic.js'
import { drawFrame, printable, printableJson, type Paint } from './frame.js'
import type { Location } from './source-file.js'

interface FormatOptions {
  /** Whether to show source lines with carets. On by default. */
  readonly caret?: boolean
  /** Whether to add a `fix-it:` line that editors can apply. */
  readonly fixit?: boolean
  /** Styles a piece of text. The classes are `error`, `warning`, `note` and `fixit-insert`. */
  readonly paint?: Paint
  /** Makes the name of a warning's category a link. */
  readonly link?: (category: string, text: string) => string
}

const plain: Paint = (_, text) => text

/** A diagnostic as Bison prints one, without a final line break. */
export function formatDiagnostic(diagnostic: Diagnostic, options: FormatOptions = {}): string {
  const { caret = true, fixit = false, paint = plain } = options
  const { severity, file, location, fix, wholeFile } = diagnostic
  const where = wholeFile ? formatFile(file) : formatPlace(file, location)
  const label = paint(severity, `${severity}:`)
  const category = formatCategory(diagnostic, options)
  const lines = [`${where}: ${label} ${printable(diagnostic.message)}${category}`]
  if (caret && !wholeFile) {
    const fitsUnder = fix?.replacement && fix.location.start.offset === location.start.offset
    let suggestion: string | undefined
    if (fitsUnder) suggestion = paint('fixit-insert', printable(fix.replacement).trim())
    lines.push(drawFrame(diagnostic, (text) => paint(severity, text), suggestion))
  }
  for (const note of diagnostic.notes) lines.push(formatNote(note, caret, paint))
  if (fixit && fix) lines.push(formatFix(file, fix))
  return lines.join('\n')
}

/** Only the source line and the carets, for tools that print the position themselves. */
export function formatFrame(place: Place): string {
  return drawFrame(place, (text) => text)
}

function formatCategory({ severity, category }: Diagnostic, { paint = plain, link }: FormatOptions): string {
  if (category === 'error') return ''
  const flag = paint(severity, `-W${severity === 'error' ? 'error=' : ''}${category}`)
  return ` [${link ? link(category, flag) : flag}]`
}

function formatNote({ file, location, lineText, ...note }: Note, caret: boolean, paint: Paint): string {
  const message = printable(note.message)
  // A note with no place is indented under its diagnostic.
  if (file === undefined || !location) return message.replace(/^(?=.)/gm, '  ')
  const heading = `${formatPlace(file, location)}: ${paint('note', 'note:')} ${message}`
  if (!caret || lineText === undefined) return heading
  return `${heading}\n${drawFrame({ file, location, lineText }, (text) => paint('note', text))}`
}

/** A line break in a name must not start what looks like another diagnostic. */
function formatFile(file: string): string {
  return printable(file).replaceAll('\n', '\uFFFD')
}

/** The GNU form, whose last column is inclusive. */
function formatPlace(file: string, { start, end }: Location): string {
  const first = `${formatFile(file)}:${start.line}.${start.column}`
  if (end.line > start.line) return `${first}-${end.line}.${end.column - 1}`
  return end.column - 1 > start.column ? `${first}-${end.column - 1}` : first
}

/** The form that GCC and Clang print for `-fdiagnostics-parseable-fixits`. */
function formatFix(file: string, { location: { start, end }, replacement }: Fix): string {
  const range = `{${start.line}:${start.column}-${end.line}:${end.column}}`
  return `fix-it:${printableJson(file)}:${range}:${printableJson(replacement)}`
}
