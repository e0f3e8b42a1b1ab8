import type { Position, Range } from 'vscode-languageserver'
import { TextDocument } from 'vscode-languageserver-textdocument'
import type { SourceFile, Span } from '#tools'
import { once } from './once.js'

/** A cursor. */
export interface Point {
  readonly file: SourceFile
  readonly offset: number
}

const documentOf = once((file: SourceFile) => TextDocument.create(file.name, '', 0, file.text))

export function pointAt(file: SourceFile, position: Position): Point {
  return { file, offset: documentOf(file).offsetAt(position) }
}

/** Never outside the file, whatever the span says. */
export function rangeOf({ file, start, end }: Span): Range {
  const document = documentOf(file)
  return { start: document.positionAt(start), end: document.positionAt(Math.max(start, end)) }
}

/** A cursor at either end of a span is in it. */
export function isIn(span: Span, { file, offset }: Point): boolean {
  return span.file === file && span.start <= offset && offset <= span.end
}

export function overlap(left: Span, right: Span): boolean {
  return left.file === right.file && left.start <= right.end && right.start <= left.end
}

export function startOf({ file, start }: Span): Point {
  return { file, offset: start }
}

/** The first place in a span that holds `text`. */
export function narrow(span: Span, text: string): Span {
  const start = span.file.text.indexOf(text, span.start)
  return start < 0 || start + text.length > span.end ? span : span.file.span(start, start + text.length)
}

/** The text of the cursor's line, before and after it. */
export function lineAround({ file, offset }: Point): { before: string; after: string } {
  const { line, column } = file.position(offset)
  const text = file.lineText(line)
  return { before: text.slice(0, column - 1), after: text.slice(column - 1) }
}
