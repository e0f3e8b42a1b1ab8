import type { LexerCursor, PatternPlace } from './lexer-cursor.js'
import type { Pattern } from './tree.js'

const WORD = /\w+/y
const QUANTIFIER = /[*+?]|\{\d+(?:,\s?\d*)?\}/y
const GROUP_START = /\((?:\?[:=!])?/y
const LOOKAHEAD = /\/!?/y
const KNOWN_ESCAPE = /\\(?:[0-7]{1,3}|[rfntvsSbBwWdD\\*+()${}|[\]/.^?]|c[A-Z]|x[\dA-F]{2}|u[\da-fA-F]{4})/y
/** A macro, the dot or an anchor. */
const AS_IN_JAVASCRIPT = /\{[a-zA-Z_][\w-]*\}|[.^$]/y
const ENDS_IN_ESCAPE = /\\(?:[rfntvsb]|c[A-Z]|x[\dA-F]{2}|u[\da-fA-F]{4}|[0-7]{1,3})$/
const LONGEST_ESCAPE = '\\uFFFF'.length

/** Translates a pattern into a JavaScript regular expression, exactly as Jison reads it. */
export function readPattern(cursor: LexerCursor, place: PatternPlace): Pattern {
  const start = cursor.offset
  const source = new PatternReader(cursor, place).alternatives(0)
  if (cursor.sees(/\)/y)) cursor.fail("unmatched ')'")
  const written = cursor.text.slice(start, cursor.offset).trimEnd()
  const span = cursor.file.span(start, start + written.length)
  const needsBoundary = !cursor.options.has('flex') && endsLikeKeyword(source)
  return { source: needsBoundary ? `${source}\\b` : source, span }
}

/**
 * Jison adds a `\b` to a pattern that ends in a word character. It goes by the text of the
 * expression, so `\d` and `\w` get one too, and `"a"|"b"` only on its last branch.
 */
function endsLikeKeyword(source: string): boolean {
  const end = source.slice(-LONGEST_ESCAPE)
  return /\w$/.test(end) && !ENDS_IN_ESCAPE.test(end)
}

class PatternReader {
  readonly #cursor: LexerCursor
  readonly #place: PatternPlace

  constructor(cursor: LexerCursor, place: PatternPlace) {
    this.#cursor = cursor
    this.#place = place
  }

  alternatives(depth: number): string {
    let source = ''
    while (this.#goesOn() && !this.#cursor.sees(/\)/y)) {
      source += this.#cursor.take(/\|/y) ?? this.#repeated(depth)
    }
    return source
  }

  #goesOn(): boolean {
    return this.#cursor.findPattern(this.#place)
  }

  #repeated(depth: number): string {
    let source = this.#atom(depth)
    while (this.#goesOn() && this.#cursor.sees(QUANTIFIER)) source += this.#cursor.take(QUANTIFIER)
    return source
  }

  #atom(depth: number): string {
    const cursor = this.#cursor
    const { maxNesting } = cursor
    if (depth > maxNesting) {
      cursor.fail(`the pattern nests more than ${maxNesting} deep (limit.nesting)`)
    }
    if (cursor.sees(GROUP_START)) return this.#group(depth + 1)
    if (cursor.sees(LOOKAHEAD)) return this.#lookahead(depth + 1)
    if (cursor.take(/<<EOF>>/y)) return '$'
    if (cursor.sees(/["']/y)) return translateString(this.#delimited(cursor.text[cursor.offset]))
    if (cursor.sees(/\[/y)) return this.#delimited(']')
    const same = cursor.take(WORD) ?? cursor.take(KNOWN_ESCAPE) ?? cursor.take(AS_IN_JAVASCRIPT)
    return same ?? cursor.take(/\\./y)?.slice(1) ?? cursor.expected('a pattern')
  }

  /** A string or a class, with its delimiters. If all later closers are escaped, the last counts. */
  #delimited(closer: string): string {
    const { text, offset: start } = this.#cursor
    let end = start + 1
    while (end < text.length && text[end] !== closer) end += text[end] === '\\' ? 2 : 1
    if (end >= text.length) end = text.lastIndexOf(closer)
    this.#cursor.offset = end + 1
    return text.slice(start, end + 1)
  }

  #group(depth: number): string {
    const cursor: LexerCursor = this.#cursor
    const opener = cursor.takeName(GROUP_START)!
    const source = this.alternatives(depth)
    if (cursor.take(/\)/y)) return `${opener.text}${source})`
    const word = this.#place === 'macro' ? cursor.takeName(WORD) : undefined
    if (!word) cursor.fail("unmatched '('", opener.span)
    cursor.fail(`in a definition, letters need quotes: write "${word.text}"`, word.span)
  }

  /** Unlike flex's trailing context, `/` takes just the item after it, and may stand anywhere. */
  #lookahead(depth: number): string {
    if (this.#cursor.sees(/\/\*/y)) this.#cursor.fail("missing '*/' at end of file")
    const opener = this.#cursor.take(LOOKAHEAD) === '/' ? '(?=' : '(?!'
    if (!this.#goesOn()) this.#cursor.expected("a pattern after '/'")
    return `${opener}${this.#repeated(depth)})`
  }
}

/** The only escapes are of the quote and the backslash, and `\uXXXX`. `"\n"` is two characters. */
function translateString(literal: string): string {
  return literal
    .slice(1, -1)
    .replace(literal[0] === '"' ? /\\(["\\])/g : /\\(['\\])/g, '$1')
    .replace(/\\(?!u[\da-fA-F]{4})|[.*+?^${}()|[\]/]/g, '\\$&')
}
