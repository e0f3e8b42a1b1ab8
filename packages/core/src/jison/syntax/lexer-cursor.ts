import { Cursor, NAME } from './cursor.js'

/**
 * A rule's pattern ends at a blank. A macro's passes over blanks, and ends at a bare word, which is
 * the next macro's name.
 */
export type PatternPlace = 'rule' | 'macro'

export const BLANKS_IN_LINE = /[^\S\r\n]*/y
const BLANKS = { rule: /\s*[\r\n]/y, macro: /\s+/y }
const ENDS = {
  rule: /[^\S\r\n]|%%|\{(?![\w-]+\}|\d+,\s?\d*\})|$/y,
  macro: /[a-zA-Z_]|%%|%[sx]\b|$/y,
}
const PART = /[\w(){}|*+?/.^$<,]|\\./y
const DIRECTIVE = /%([a-zA-Z][\w-]*)/y
const CLOSERS: ReadonlyMap<string, { text: string; description: string }> = new Map([
  ['"', { text: '"', description: 'closing quote' }],
  ["'", { text: "'", description: 'closing quote' }],
  ['[', { text: ']', description: "']'" }],
])

/** Reads a `%lex` block or a lexer file, and passes over all that Jison passes over. */
export class LexerCursor extends Cursor {
  /** Those of the last `%options` that has been passed. */
  options: ReadonlySet<string> = new Set()
  #usedMacros: ReadonlySet<string> | undefined

  /** Skips what counts for nothing, line breaks too. Tells whether a part of a pattern comes next. */
  findPattern(place: PatternPlace): boolean {
    for (;;) {
      if (this.take(BLANKS[place]) || this.skipComment()) continue
      if (this.sees(ENDS[place]) || this.#seesCode()) return false
      if (place === 'macro' && (this.#takeOptions() || this.#skipDirective())) continue
      // Only a rule's pattern can have bare digits.
      if (this.sees(PART) && (place === 'rule' || !this.sees(/\d/y))) return true
      const closer = CLOSERS.get(this.text[this.offset])
      if (!closer) {
        this.skipStray('quote it to match it')
        continue
      }
      if (this.find(closer.text, this.offset + 1) >= 0) return true
      this.skipUnclosed(closer.description)
    }
  }

  #seesCode(): boolean {
    return this.sees(/%\{/y) && this.find('%}', this.offset + 2) >= 0
  }

  readNamesInLine(): string[] {
    const names: string[] = []
    for (this.take(BLANKS_IN_LINE); !this.atLineEnd; this.take(BLANKS_IN_LINE)) {
      if (!this.skipComment()) names.push(this.take(NAME) ?? this.expected('a name'))
    }
    return names
  }

  /** Jison takes this line in passing, so it ends no macro, and counts for the macro before it. */
  #takeOptions(): boolean {
    const directive = this.takeName(/%options\b/y)
    if (!directive) return false
    const options = new Set(this.readNamesInLine())
    const lost = [...this.options].filter((option) => !options.has(option))
    if (lost.length > 0) {
      const message = `as in Jison, only the last %options counts: ${lost.join(', ')} is now off`
      this.diagnostics.warn('other', directive.span, message)
    }
    this.options = options
    return true
  }

  /** Jison reads flex's `%option a` as a stray `%` and two macros. That matters only if one is used. */
  #skipDirective(): boolean {
    DIRECTIVE.lastIndex = this.offset
    const name = DIRECTIVE.exec(this.text)?.[1]
    if (name === undefined) return false
    this.#usedMacros ??= new Set(this.text.match(/\{[\w-]+\}/g))
    if (this.#usedMacros.has(`{${name}}`)) return false
    const { text, span } = this.takeName(DIRECTIVE)!
    this.diagnostics.warn('other', span, `${text} is ignored, as in Jison 0.4.18`)
    this.take(/[^\r\n]*?(?=%options\b|[\r\n]|$)/y)
    return true
  }
}
