// The TypeScript in a scanner file. Each reader leaves the cursor at the start of a line.
import { readBracedCode, readCode, readLineCode, readPrologue, type Code } from '../code/index.js'
import type { Cursor } from './cursor.js'

/** Reads `%{ … %}`, with the cursor after the `%{`. */
export function readBlock(cursor: Cursor): Code {
  const code = movePast(cursor, readPrologue(cursor.file, cursor.offset, cursor.diagnostics), '%}')
  cursor.finishLine('%}')
  return code
}

/** Reads `{ … }`, with the cursor after the `{`. */
export function readBraces(cursor: Cursor): Code {
  const read = readBracedCode(cursor.file, cursor.offset - 1, cursor.diagnostics)
  const code = movePast(cursor, read, '}')
  cursor.finishLine("'}'")
  return code
}

/** Reads a run of indented lines. */
export function readIndented(cursor: Cursor): Code {
  const start = cursor.offset
  while (cursor.sees(/[ \t\r\n]/y) && !cursor.sees(/[ \t]+%[{%]/y)) cursor.skipLine()
  return readCode(cursor.spanFrom(start))
}

/** Reads an action, without any braces around all of it. One that does nothing is `undefined`. */
export function readAction(cursor: Cursor): Code | undefined {
  // In an editor, empty braces are where the user is about to type.
  const isAwaitingCode = cursor.file.isDraft && cursor.sees(/\{/y)
  const code = cursor.take(/%\{/y) ? readBlock(cursor) : unwrap(readLine(cursor))
  return !isAwaitingCode && code.tokens.every(({ text }) => text === ';') ? undefined : code
}

function readLine(cursor: Cursor): Code {
  const code = movePast(cursor, readLineCode(cursor.file, cursor.offset, cursor.diagnostics), '')
  cursor.skipLine()
  return code
}

function unwrap(code: Code): Code {
  const [open, close, ...rest] = code.tokens.filter(({ depth }) => depth === 0)
  const isBraced = open?.text === '{' && close?.text === '}'
  if (!isBraced || rest.some(({ text }) => text !== ';')) return code
  const { file, start } = code.span
  return readCode(file.span(start + open.end, start + close.start))
}

/** If the code has no end, there is no telling where the next rule starts, so all is skipped. */
function movePast(cursor: Cursor, code: Code | undefined, closer: string): Code {
  const start = cursor.offset
  if (code && code.span.end <= cursor.text.length) {
    cursor.offset = code.span.end + closer.length
    return code
  }
  cursor.offset = cursor.text.length
  if (code) cursor.fail(cursor.file.span(start), 'this code does not end before /lex')
  return readCode(cursor.file.span(start))
}
