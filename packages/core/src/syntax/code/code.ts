import type { Span } from '../../diagnostics/source-file.js'

/** A piece of TypeScript from a grammar or scanner file: an action, a prologue, a type tag. */
export interface Code {
  /** Without the braces or other delimiters around it. */
  readonly text: string
  readonly span: Span
  /** Whether `text` is the text of `span`. For code that Gaur made up, `span` is only the cause. */
  readonly verbatim: boolean
  /** All but white space and comments. Foreign code has only its `$` references. */
  readonly tokens: readonly CodeToken[]
  /** For code that was pasted together: where each part of its text comes from, in order. */
  readonly parts?: readonly CodePart[]
  /** What it has to be, if not statements. */
  readonly goal?: Goal
  /**
   * What it is written in, if not TypeScript. A `script` is JavaScript outside strict mode, as
   * Jison's code is. `foreign` is C or the like.
   */
  readonly language?: 'script' | 'foreign'
  /** In an action: the references, such as `@1` and `$<T>2`, that must be read as identifiers. */
  readonly masked?: readonly Range[]
}

/**
 * `members` are those of an interface, as in `%union`. A `value` is an expression that statements
 * may follow.
 */
export type Goal = 'expression' | 'value' | 'type' | 'members' | 'parameter'

/** Offsets into a code's `text`. */
export interface Range {
  readonly start: number
  readonly end: number
}

/** A stretch of code, with its text. */
export interface Word extends Range {
  readonly text: string
}

export interface CodePart {
  /** An offset into the text of the whole. */
  readonly start: number
  readonly span: Span
}

export interface CodeToken extends Word {
  /**
   * Keywords are `name`s. A `template` is a literal part of a template string, with its delimiters.
   * A `reference` has the shape of `$$`, `$1`, `$-1`, `$name`, `$[a.b]`, `$<T>1` or an `@` twin;
   * the tree and the grammar decide whether it is one. Each `>` is a token by itself.
   */
  readonly kind: 'name' | 'punctuation' | 'number' | 'string' | 'template' | 'regexp' | 'reference'
  /** How many brackets are open around it. A bracket has the depth of what is outside it. */
  readonly depth: number
}

/** The source span of a part of some code, for a diagnostic. */
export function spanIn(code: Code, part: Range): Span {
  if (code.parts) return partAt(code.parts, part.start).span
  const { file, start } = code.span
  return code.verbatim ? file.span(start + part.start, start + part.end) : code.span
}

function partAt(parts: readonly CodePart[], offset: number): CodePart {
  let low = 0
  let high = parts.length - 1
  while (low < high) {
    const middle = (low + high + 1) >> 1
    if (parts[middle].start <= offset) low = middle
    else high = middle - 1
  }
  return parts[low]
}
