// The TypeScript in a scanner file. Each reader leaves the cursor at the start of a line.
import { readBracedCode, readCode, readLineCode, readPrologue, type Code } from '../code/index.js'
import type { Cursor } from './cursor.js'

/** Reads `%{ … %}`, with the cursor after the `%{`. */
export function readBlock(cursor: Cursor): Code {
  const code = pass(cursor, readPrologue(cursor.file, cursor.offset, cursor.diagnostics), '%}')
  cursor.finishLine('%}')
  return code
}

/** Reads `{ … }`, with the cursor after the `{`. */
export function readBraces(cursor: Cursor): Code {
  const code = pass(cursor, readBracedCode(cursor.file, cursor.offset - 1, cursor.diagnostics), '}')
  cursor.finishLine("'}'")
  return code
}

/** Reads a run of indented lines. */
export function readIndented(cursor: Cursor): Code {
  const start = cursor.offset
  while (cursor.sees(/[ \t\r\n]/y) && !cursor.sees(/[ \t]+%[{%]/y)) cursor.skipLine()
  return readCode(cursor.spanFrom(start))
}

/** Reads an action, without the braces if they enclose all of it. One that does nothing is `undefined`. */
export function readAction(cursor: Cursor): Code | undefined {
  const isAwaitingCode = cursor.file.isDraft && cursor.sees(/\{/y)
  const code = cursor.take(/%\{/y) ? readBlock(cursor) : unwrap(readLine(cursor))
  return !isAwaitingCode && code.tokens.every(({ text }) => text === ';') ? undefined : code
}

function readLine(cursor: Cursor): Code {
  const code = pass(cursor, readLineCode(cursor.file, cursor.offset, cursor.diagnostics), '')
  cursor.skipLine()
  return code
}

function unwrap(code: Code): Code {
  const [open, close, ...rest] = code.tokens.filter(({ depth }) => depth === 0)
  if (open?.text !== '{' || close?.text !== '}' || rest.some(({ text }) => text !== ';')) return code
  return readCode(code.span.file.span(code.span.start + open.end, code.span.start + close.start))
}

/** Moves past some code. If it has no end, there is no telling where the next rule starts. */
function pass(cursor: Cursor, code: Code | undefined, closer: string): Code {
  const start = cursor.offset
  if (code && code.span.end <= cursor.text.length) {
    cursor.offset = code.span.end + closer.length
    return code
  }
  cursor.offset = cursor.text.length
  if (code) cursor.fail(cursor.file.span(start), 'this code does not end before /lex')
  return readCode(cursor.file.span(start))
}
