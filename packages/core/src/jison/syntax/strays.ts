import { groupBy } from '../../common/groups.js'
import type { Diagnostics } from '../../diagnostics/diagnostics.js'
import { textOf, type Span } from '../../diagnostics/source-file.js'
import { describeFound } from '../../syntax/text-cursor.js'

interface Stray {
  readonly span: Span
  readonly advice: string | undefined
}

/** A file that is no grammar at all may have millions. */
const MOST_KEPT = 1000

/**
 * Jison passes over a character that means nothing to it. Grammars rely on that, but it also hides
 * slips. So each file gets a warning for its first, and `-Wstray` adds the rest.
 */
export class Strays {
  readonly #found: Stray[] = []

  add(span: Span, advice?: string): void {
    if (this.#found.length < MOST_KEPT) this.#found.push({ span, advice })
  }

  report(diagnostics: Diagnostics): void {
    const showsAll = diagnostics.levels.of('stray') !== 'off'
    for (const strays of groupBy(this.#found, ({ span }) => span.file).values()) {
      strays.sort((one, other) => one.span.start - other.span.start)
      for (const { span, advice } of showsAll ? strays : strays.slice(0, 1)) {
        const notes = advice === undefined ? [] : [{ message: advice }]
        if (!showsAll && strays.length > 1) {
          notes.push({ message: 'this file has more; -Wstray shows them' })
        }
        const message = `stray ${describeFound(textOf(span))} is ignored, as in Jison`
        diagnostics.warn(showsAll ? 'stray' : 'other', span, message, { notes })
      }
    }
  }
}
