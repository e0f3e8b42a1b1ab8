import { textOf, type Span } from '../../diagnostics/source-file.js'
import { spanIn, type Code, type CodeToken } from '../../syntax/code/code.js'
import { readBracedCode, readCode, readLineCode, syntheticCode } from '../../syntax/code/index.js'
import { stringStop, triviaEnd } from '../../syntax/code/lexemes.js'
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
    return checkedToItsEnd(cursor, code)
  }
  if (!cursor.sees(/\{/y)) return undefined
  return readDoubleBraced(cursor) ?? passOver(cursor, readBracedCode(cursor.file, cursor.offset, cursor.diagnostics), 1)
}

/** A lexer action without braces. */
export function readLine(cursor: Cursor): Code {
  if (cursor.sees(/[^\r\n]*$/y)) return readRest(cursor)
  return passOver(cursor, readLineCode(cursor.file, cursor.offset, cursor.diagnostics), 0)
}

/** The rest of the line after `->`. */
export function readExpression(cursor: Cursor): Code {
  const { span } = cursor.takeName(REST_OF_LINE)!
  const code = asExpression(span)
  if (code.tokens.length === 0) cursor.fail("expected an expression after '->'", span)
  return checkedToItsEnd(cursor, code)
}

/** All that is left. */
export function readRest(cursor: Cursor): Code {
  const start = cursor.offset
  cursor.offset = cursor.text.length
  return checkedToItsEnd(cursor, readCode(cursor.spanFrom(start)))
}

/** `{{` ends at the first `}}`, even in a comment. Where that cuts the code short, it is a block inside a block. */
function readDoubleBraced(cursor: Cursor): Code | undefined {
  const start = cursor.offset
  if (!cursor.take(/\{\{[^]*?(?:\}\}|\{\{)/y)) return undefined
  const code = readCode(cursor.file.span(start + 2, cursor.offset - 2))
  if (cursor.text[cursor.offset - 1] === '}' && !findUnmatched(code) && findUnclosed(code) < 0) return code
  cursor.offset = start
  return undefined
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

/** For code whose extent was not found by reading it, and which may so end inside a string or a comment. */
function checkedToItsEnd(cursor: Cursor, code: Code): Code {
  const start = findUnclosed(code)
  if (start < 0) return checked(cursor, code)
  const what = code.text[start] === '/' ? 'comment' : 'string'
  cursor.diagnostics.error(spanIn(code, { start, end: start + 1 }), `this ${what} is never closed`)
  return code
}

function findUnclosed({ text, tokens }: Code): number {
  const open = tokens.find(({ kind, start }) => kind === 'string' && text[stringStop(text, start)] !== text[start])
  const unread = triviaEnd(text, tokens.at(-1)?.end ?? 0)
  return open?.start ?? (unread < text.length ? unread : -1)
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
