import type { Diagnostics } from '../../diagnostics/diagnostics.js'
import { textOf, type SourceFile, type Span } from '../../diagnostics/source-file.js'
import { quoted } from '../../diagnostics/wording.js'
import type { Code } from './code.js'
import { tokenize, type Terminator, type Tokenized } from './tokenize.js'

/** The line break before a line that starts in column 1 or with `|`, or that holds only a `;`. */
const NEXT_RULE = /[\r\n](?=[^\s})\]]|[ \t]+(?:\|(?!\|)|;[ \t]*$))/gm
const NEXT_DIRECTIVE = /[^][\r\n](?=%)/g

/** Reads the code after the `{` at `openOffset`. Its closing brace is at `span.end`. */
export function readBracedCode(file: SourceFile, openOffset: number, diagnostics: Diagnostics): Code | undefined {
  return readUpTo('}', file.span(openOffset, openOffset + 1), diagnostics)
}

/** Reads the code that starts at `startOffset`, just after a `%{`. Its `%}` is at `span.end`. */
export function readPrologue(file: SourceFile, startOffset: number, diagnostics: Diagnostics): Code | undefined {
  return readUpTo('%}', file.span(Math.max(startOffset - 2, 0), startOffset), diagnostics)
}

/** Reads a flex action: up to the first line break outside all brackets, templates and comments. */
export function readLineCode(file: SourceFile, startOffset: number, diagnostics: Diagnostics): Code | undefined {
  return readUpTo('line', file.span(startOffset), diagnostics)
}

/** Reads code whose extent is known, such as a tag or the epilogue. */
export function readCode(span: Span): Code {
  return { ...syntheticCode(textOf(span), span), verbatim: true }
}

/** Code that the generator made up because of what stands at `span`. */
export function syntheticCode(text: string, span: Span): Code {
  return { text, span, verbatim: false, tokens: tokenize(text, 0, 'text').tokens }
}

export function syntheticType(text: string, span: Span): Code {
  return { ...syntheticCode(text, span), goal: 'type' }
}

function readUpTo(terminator: Terminator, opener: Span, diagnostics: Diagnostics): Code | undefined {
  const { file, end: start } = opener
  const result = tokenize(file.text, start, terminator)
  for (const { offset, closer } of result.unclosed) {
    const place = closer === '"' || closer === "'" ? 'line' : 'file'
    diagnostics.error(file.span(offset, offset + 1), `missing ${quoted(closer)} at end of ${place}`)
  }
  if (result.end < 0) {
    reportMissingEnd(terminator, opener, result, diagnostics)
    return file.isDraft ? readCode(unfinishedCode(opener, terminator)) : undefined
  }
  const span = file.span(start, result.end)
  return { text: textOf(span), span, verbatim: true, tokens: result.tokens }
}

/**
 * In a draft, code with no end is taken to stop where the file looks like a grammar again. The
 * blank there serves as its closer.
 */
export function unfinishedCode({ file, end: start }: Span, terminator: Terminator): Span {
  const resumption = terminator === '%}' ? NEXT_DIRECTIVE : NEXT_RULE
  resumption.lastIndex = start
  return file.span(start, resumption.exec(file.text)?.index ?? file.text.length)
}

function reportMissingEnd(terminator: Terminator, opener: Span, { tokens }: Tokenized, diagnostics: Diagnostics): void {
  if (terminator !== 'line') {
    return diagnostics.error(opener, `missing ${quoted(terminator)} at end of file`)
  }
  // A line goes on only inside a bracket, so the last token outside all brackets is the culprit.
  const last = tokens.findLast(({ depth }) => depth === 0)
  const closer = { '(': ')', '[': ']', '{': '}' }[last?.text.at(-1) ?? '']
  if (!last || !closer) return
  const span = opener.file.span(opener.end + last.end - 1, opener.end + last.end)
  diagnostics.error(span, `missing ${quoted(closer)} at end of file`)
}
