import { countUpTo, type Code, type Edit, type Span } from '#tools'
import { isIn, type Point } from '../positions.js'
import type { Module } from './compiler.js'

/**
 * A stretch of the module that stands for a stretch of the user's text. If their lengths differ, it
 * does so as a whole.
 */
interface Segment {
  readonly start: number
  readonly end: number
  readonly source: Span
}

/** Writes a module, and keeps track of which parts of it are the user's. */
export class ModuleWriter {
  readonly #segments: Segment[] = []
  #text = ''

  write(text: string): this {
    this.#text += text
    return this
  }

  /** Text whose errors are shown at `source`. */
  blame(text: string, source: Span): this {
    this.#segments.push({ start: this.#text.length, end: this.#text.length + text.length, source })
    return this.write(text)
  }

  /** `edits` are in the order of the text. One that inserts stands for nothing of the user's. */
  copy({ text, span }: Code, edits: readonly Edit[] = []): this {
    const at = (start: number, end: number): Span => span.file.span(span.start + start, span.start + end)
    let copied = 0
    for (const edit of edits) {
      this.blame(text.slice(copied, edit.start), at(copied, edit.start))
      if (edit.start === edit.end) this.write(edit.text)
      else this.blame(edit.text, at(edit.start, edit.end))
      copied = edit.end
    }
    return this.blame(text.slice(copied), at(copied, text.length))
  }

  finish(uri: string): TypesModule {
    return new TypesModule({ uri, text: this.#text }, this.#segments)
  }
}

export class TypesModule {
  readonly file: Module
  readonly #segments: readonly Segment[]
  readonly #starts: readonly number[]

  constructor(file: Module, segments: readonly Segment[]) {
    this.file = file
    this.#segments = segments
    this.#starts = segments.map(({ start }) => start)
  }

  /** Where a cursor in the user's code is in the module. */
  offsetOf(point: Point): number | undefined {
    const segment = this.#segments.findLast((each) => isIn(each.source, point) && isExact(each))
    return segment && segment.start + point.offset - segment.source.start
  }

  /** The user's text that a stretch of the module begins in, if any. */
  sourceOf(start: number, end: number): Span | undefined {
    const first = this.#segments[countUpTo(this.#starts, start) - 1]
    if (!first || start >= first.end) return undefined
    const { file } = first.source
    if (!isExact(first)) return first.source
    const last = this.#segments[countUpTo(this.#starts, Math.max(end - 1, start)) - 1]
    // The stretch may run on into text that comes from elsewhere. Then it ends with its first segment.
    const continues = last.source.file === file && last.source.start >= first.source.start
    const final = continues ? last : first
    const sourceStart = first.source.start + start - first.start
    const sourceEnd = Math.min(final.source.start + end - final.start, final.source.end)
    return file.span(sourceStart, sourceEnd)
  }
}

/** Whether each of its characters stands for one of the user's. */
function isExact({ start, end, source }: Segment): boolean {
  return end - start === source.end - source.start
}
