import { escapeControls } from '#shared'
import type { Request } from '../arguments/request.js'
import type { Printer } from '../terminal/printer.js'
import type { Problem } from './locate.js'

/** In tsc's manner, with its error's number, and with a frame like those of the generator. */
export function printProblem(
  { file, line, column, code, message, frame }: Problem,
  request: Request,
  printer: Printer,
): void {
  const [first, ...details] = message.split('\n')
  const lines = [`${first} [TS${code}]`, ...details]
  if (frame && request.features.has('caret')) lines.push(...underline(line, column, frame.text, frame.length))
  printer.message(`${file}:${line}:${column}`, 'error', lines.join('\n'))
}

/** Of a long line, only the part around the column is shown. */
function underline(line: number, column: number, text: string, length: number): string[] {
  const from = Math.max(column - 100, 0)
  const shown = text.slice(from, from + 160)
  const indent = escapeControls(shown.slice(0, column - 1 - from)).replace(/[^\t]/gu, ' ')
  const gutter = String(line).padStart(5)
  return [`${gutter} | ${shown}`, `${' '.repeat(gutter.length)} | ${indent}${'^'.padEnd(Math.min(length, 60), '~')}`]
}
