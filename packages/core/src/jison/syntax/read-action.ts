import { textOf, type Span } from '../../diagnostics/source-file.js'
import { readBracedCode, readCode, readLineCode, spanIn, syntheticCode } from '../../syntax/code/index.js'
import type { Code, CodeToken } from '../../syntax/code/index.js'
import { REST_OF_LINE, type Cursor } from './cursor.js'

const OPENERS: ReadonlyMap<string, string> = new Map([
  [')', '('],
  [']', '['],
  ['}', '{'],
])

/** Reads `{ }`, `{{ }}` or `%{ %}`, if one comes next. */
export function readBlock(cursor: Cursor): Code | undefined {
  if (cursor.sees(/%\{/y)) {
    const end = cursor.text.indexOf('%}', cursor.offset + 2)
    if (end < 0) cursor.fail("missing '%}' at end of file")
    const code = readCode(cursor.file.span(cursor.offset + 2, end))
    cursor.offset = end + 2
    return checked(cursor, code)
  }
  if (!cursor.sees(/\{/y)) return undefined
  return readDoubleBraced(cursor) ?? passOver(cursor, readBracedCode(cursor.file, cursor.offset, cursor.diagnostics), 1)
}

/** A lexer action without braces. */
export function readLine(cursor: Cursor): Code {
  return passOver(cursor, readLineCode(cursor.file, cursor.offset, cursor.diagnostics), 0)
}

/** The rest of the line after `->`. */
export function readExpression(cursor: Cursor): Code {
  const { span } = cursor.takeName(REST_OF_LINE)!
  const code = asExpression(span)
  if (code.tokens.length === 0) cursor.fail("expected an expression after '->'", span)
  return checked(cursor, code)
}

/** All that is left. */
export function readEpilogue(cursor: Cursor): Code {
  return checked(cursor, readCode(cursor.file.span(cursor.offset, cursor.text.length)))
}

/** `{{` ends at the first `}}`, even in a comment. Where that cuts the code short, it is a block inside a block. */
function readDoubleBraced(cursor: Cursor): Code | undefined {
  const end = cursor.sees(/\{\{/y) ? cursor.text.indexOf('}}', cursor.offset) : -1
  if (end < 0) return undefined
  const code = readCode(cursor.file.span(cursor.offset + 2, end))
  if (findUnmatched(code)) return undefined
  cursor.offset = end + 2
  return code
}

/** Tokenizes after an `=`, so that a leading `{` opens an object and not a block. */
function asExpression(span: Span): Code {
  const text = textOf(span)
  const { tokens } = syntheticCode(`_=${text}`, span)
  const shifted = tokens.slice(2).map((token) => ({ ...token, start: token.start - 2, end: token.end - 2 }))
  return { text, span, verbatim: true, tokens: shifted }
}

function passOver(cursor: Cursor, code: Code | undefined, closerLength: number): Code {
  if (!code) cursor.abandon()
  if (code.span.end + closerLength > cursor.text.length) cursor.fail("this action does not end before '/lex'")
  cursor.offset = code.span.end + closerLength
  return checked(cursor, code)
}

/** Brackets that do not pair up would swallow the generated code around the action. */
function checked(cursor: Cursor, code: Code): Code {
  const token = findUnmatched(code)
  if (token) cursor.diagnostics.error(spanIn(code, token), `unmatched '${token.text}'`)
  return code
}

function findUnmatched({ tokens }: Code): CodeToken | undefined {
  const open: CodeToken[] = []
  for (const token of tokens) {
    if (token.kind !== 'punctuation') continue
    if ('([{'.includes(token.text)) open.push(token)
    else if (OPENERS.has(token.text) && open.pop()?.text !== OPENERS.get(token.text)) return token
  }
  return open.at(-1)
}
