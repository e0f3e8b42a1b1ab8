import type { Diagnostics } from '../../diagnostics/diagnostics.js'
import { textOf, type SourceFile, type Span } from '../../diagnostics/source-file.js'
import type { Code, CodeToken } from '../code/code.js'
import { stringStop } from '../code/lexemes.js'
import { unfinishedCode } from '../code/read-code.js'

/**
 * What matters while skipping code in braces: braces, quotes, comments and `$` references. `<%` and
 * `%>` are C's other spellings of the braces, but `<<%` is a shift before a percent sign.
 */
const BRACED_LANDMARK = /[{}"']|\/[*/]|<<|<%|%>|\$(?:<[^$\r\n]{1,200}?>)?(?:\$|-?\d+|\w+|\[[\w.-]+\])/g
const PROLOGUE_LANDMARK = /%\}|["']|\/[*/]/g
/** A backslash continues a line comment on the next line. */
const LINE_COMMENT_END = /(?<![\\\r])\n|(?<!\\)\r/g

/**
 * Code in another host language. Its only tokens are `$` references, on which the names of mid-rule
 * symbols depend.
 */
export function foreignCode(span: Span, tokens: readonly CodeToken[] = []): Code {
  return { text: textOf(span), span, verbatim: true, tokens, language: 'foreign' }
}

/** Skips code, knowing only what C and its relatives share: comments, literals and braces. */
export function skipForeignCode(
  file: SourceFile,
  start: number,
  closer: '}' | '%}',
  diagnostics: Diagnostics,
): Code | undefined {
  const landmark = closer === '}' ? BRACED_LANDMARK : PROLOGUE_LANDMARK
  const references: CodeToken[] = []
  let depth = 0
  landmark.lastIndex = start
  for (let match = landmark.exec(file.text); match; match = landmark.exec(file.text)) {
    const [found] = match
    if (found === closer && depth <= 0) {
      return foreignCode(file.span(start, match.index), references)
    }
    if (found === '{' || found === '<%') depth++
    else if (found === '}' || found === '%>') depth--
    else if (found[0] === '$') references.push(referenceToken(found, match.index - start))
    else if (found[0] === '/') landmark.lastIndex = skipComment(file, match.index, diagnostics)
    else if (found !== '<<') landmark.lastIndex = skipLiteral(file, match.index, diagnostics)
  }
  diagnostics.error(file.span(start - closer.length, start), `this code has no closing ${closer}`)
  return file.isDraft ? foreignCode(unfinishedCode(file.span(start), closer)) : undefined
}

/** The offset of the `>` that closes the tag opened at `open`, or -1. */
export function findForeignTagEnd(text: string, open: number): number {
  let depth = 0
  for (let offset = open; offset < text.length; offset++) {
    if (text[offset] === '<') depth++
    else if (text[offset] === '>' && text[offset - 1] !== '-' && --depth === 0) return offset
  }
  return -1
}

function referenceToken(text: string, start: number): CodeToken {
  return { kind: 'reference', text, start, end: start + text.length, depth: 0 }
}

function skipComment(file: SourceFile, start: number, diagnostics: Diagnostics): number {
  const { text } = file
  if (text[start + 1] === '/') {
    LINE_COMMENT_END.lastIndex = start
    return LINE_COMMENT_END.exec(text)?.index ?? text.length
  }
  const end = text.indexOf('*/', start + 2)
  if (end < 0) diagnostics.error(file.span(start, start + 2), 'this comment has no closing */')
  return end < 0 ? text.length : end + 2
}

function skipLiteral(file: SourceFile, start: number, diagnostics: Diagnostics): number {
  const { text } = file
  const offset = stringStop(text, start)
  if (text[offset] === text[start]) return offset + 1
  const message = `this literal has no closing ${text[start]} on its line`
  diagnostics.error(file.span(start, offset), message)
  return offset
}
