// Positions in a scanner that includes texts, or that assigns `yylineno` or `yyfilename`. A bare
// offset would not say which text it is in, so each match there gets its positions at once.
import type { YYInput } from '../input.js'
import { yylookUpPosition, yyposition } from '../positions.js'
import type { YYPosition } from '../types.js'

/** The text that was given to the parser, or one that it includes. */
export interface YYFile {
  /** In the order of their offsets. The first applies from the start. */
  marks: YYMark[]
  /** An included text's own. The input has those of the other. */
  included?: { text: string; origin: YYPosition; lines?: number[] }
  /** How many texts wait for it to end, and how many it has replaced, one after the other. */
  depth: number
  replaced: number
}

/** What a file is called from an offset on, and what is added to its lines there. */
export interface YYMark {
  from: number
  filename: string | undefined
  lineShift: number
}

export interface YYFileInput extends YYInput {
  file?: YYFile
  /** Every text included so far, since an action may report an error in one that has ended. */
  includedFiles?: YYFile[]
}

export function yycreateFile(filename?: string): YYFile {
  return { marks: [{ from: -Infinity, filename, lineShift: 0 }], depth: 0, replaced: 0 }
}

export function yycurrentFile(input: YYFileInput): YYFile {
  return (input.file ??= yycreateFile())
}

export function yymarkAt({ marks }: YYFile, offset: number): YYMark {
  let index = marks.length - 1
  while (marks[index]!.from > offset) index--
  return marks[index]!
}

export function yyincludedPosition(file: YYFile, offset: number): YYPosition {
  return yyrenumber(yylookUpPosition(file.included!, offset), yymarkAt(file, offset))
}

export function yyrenumber(position: YYPosition, { filename, lineShift }: YYMark): YYPosition {
  position.line += lineShift
  if (filename !== undefined) position.filename = filename
  return position
}

/** Positions are plain data, and are copied. So one's text is found by asking each if it has such a position. */
export function yyincludedTextAt(
  input: YYFileInput,
  { offset, line, column, filename }: YYPosition,
): string | undefined {
  if (filename === undefined) return undefined
  const files = [yycurrentFile(input), ...(input.includedFiles ?? []).slice().reverse()]
  const found = files.find((file) => {
    if (!file.included || offset > file.included.text.length) return false
    if (yymarkAt(file, offset).filename !== filename) return false
    const own = yyincludedPosition(file, offset)
    return own.line === line && own.column === column
  })
  return found?.included!.text
}

export function yycurrentFilename(input: YYInput): string | undefined {
  return yyposition(input, input.end).filename ?? input.options.filename
}
