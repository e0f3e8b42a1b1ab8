import type { Diagnostic, SourceMap } from '@gaur/core'
import { loadTraceMapping } from '../libraries.js'
import type { Fault } from '../typescript/lower.js'
import { GENERATED_LINE_BREAK, TextPositions, type Place } from './text-positions.js'

const MOST_ERRORS_SHOWN = 20

/**
 * Turns what the type stripper says about the generated `code` into diagnostics about the user's files. The core has
 * parsed each piece, so what is left lies between pieces, as when two declare one name.
 */
export function locateSyntaxErrors(errors: readonly Fault[], code: string, map: SourceMap): Diagnostic[] {
  const locate = createLocator(code, map)
  return errors.slice(0, MOST_ERRORS_SHOWN).map(({ message, labels, helpMessage }) => {
    // Labels come in no fixed order, but the fault is where reading stopped, and the others point back from it.
    const [fault = { start: 0, end: 0 }, ...earlier] = labels.toSorted((a, b) => b.start - a.start)
    const place = locate(fault.start, fault.end)
    const notes = earlier.flatMap(({ message, start, end }) => (message ? [{ message, ...locate(start, end) }] : []))
    return {
      severity: 'error',
      category: 'error',
      message,
      ...place,
      notes: helpMessage ? [...notes, { message: helpMessage }] : notes,
    }
  })
}

/** The result takes offsets in UTF-8 bytes, as oxc counts them. */
function createLocator(code: string, map: SourceMap): (start: number, end: number) => Place {
  const bytes = Buffer.from(code)
  const generated = new TextPositions(code, GENERATED_LINE_BREAK)
  const sources = map.sourcesContent.map((text) => new TextPositions(text.replace(/^\uFEFF/, '')))
  const { decodedMappings, TraceMap } = loadTraceMapping()
  const lines = decodedMappings(new TraceMap(map))

  return (startByte, endByte) => {
    const start = bytes.toString('utf8', 0, startByte).length
    const position = generated.positionOf(start)
    // An unclosed bracket is noticed only in the generated code that follows it, so the search goes backwards.
    for (let line = Math.min(position.line, lines.length - 1); line >= 0; line--) {
      const segment = lines[line].findLast(
        (candidate) => candidate.length > 1 && (line < position.line || candidate[0] <= position.column),
      )
      if (!segment || segment.length === 1) continue
      const [column, sourceIndex, sourceLine, sourceColumn] = segment
      const source = sources[sourceIndex]
      const origin = source.offsetOf(sourceLine, sourceColumn)
      // A map has points, not stretches. Where the text after the point is the user's, the place can be made exact.
      const copied = code.slice(generated.offsetOf(line, column), start)
      const offset = source.text.startsWith(copied, origin) ? origin + copied.length : origin
      const text = bytes.toString('utf8', startByte, endByte)
      const length = source.text.startsWith(text, offset) ? text.length : 0
      return source.placeOf(map.sources[sourceIndex], offset, offset + length)
    }
    return sources[0].placeOf(map.sources[0], 0, 0)
  }
}
