import { readFileSync } from 'node:fs'
import type { Diagnostic } from '@gaur/core'
import { decodeSource, type Source } from '#shared'
import { attempt, say } from '../failure.js'
import { writeOutputs } from './write-outputs.js'

type Fix = NonNullable<Diagnostic['fix']>

/** `--update`: edits each file that has fixes, and keeps what it held as `FILE~`. */
export function applyFixes(diagnostics: readonly Diagnostic[]): void {
  for (const file of new Set(diagnostics.filter(({ fix }) => fix).map((diagnostic) => diagnostic.file))) {
    const fixes = diagnostics.flatMap((diagnostic) => (diagnostic.file === file ? (diagnostic.fix ?? []) : []))
    updateFile(file, fixes)
  }
}

function updateFile(path: string, fixes: readonly Fix[]): void {
  const bytes = attempt(path, 'read', () => readFileSync(path))
  const source = decodeSource(bytes, path)
  const backup = `${path}~`
  writeOutputs([{ path: backup, content: bytes }], [path])
  writeOutputs([{ path, content: encodeLike(source, editText(source.text!, fixes)) }], [])
  say(`file '${path}' was updated (backup: '${backup}')`)
}

/** Of two fixes that overlap the first is applied; the next run finds the other again. */
function editText(text: string, fixes: readonly Fix[]): string {
  const lineBreak = /\r\n?|\n/.exec(text)?.[0] ?? '\n'
  let result = ''
  let copied = 0
  for (const fix of fixes.toSorted((a, b) => a.location.start.offset - b.location.start.offset)) {
    const [start, end] = extentOf(fix, text)
    if (start < copied) continue
    result += text.slice(copied, start) + fix.replacement.replace(/\r?\n/g, lineBreak)
    copied = end
  }
  return result + text.slice(copied)
}

/** Removing all that a line holds removes the line. */
function extentOf({ location: { start, end }, replacement }: Fix, text: string): [start: number, end: number] {
  const restOfLine = /[ \t]*(?:\r\n?|\n)/y
  restOfLine.lastIndex = end.offset
  const emptiesLine = replacement === '' && start.column === 1 && restOfLine.test(text)
  return [start.offset, emptiesLine ? restOfLine.lastIndex : end.offset]
}

function encodeLike({ encoding, hasByteOrderMark }: Source, text: string): Uint8Array {
  const bytes = Buffer.from(hasByteOrderMark ? `\uFEFF${text}` : text, encoding === 'utf-8' ? 'utf8' : 'utf16le')
  return encoding === 'utf-16be' ? bytes.swap16() : bytes
}
