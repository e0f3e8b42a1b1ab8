import type { Diagnostics } from '../../diagnostics/diagnostics.js'
import type { Limits } from '../../syntax/settings.js'
import type { Pattern } from '../syntax/tree.js'

/** An escape comes first, so that the braces of a quoted `"{A}"` are passed over. */
const USE = /\\[^]|\{([a-zA-Z_][\w-]*)\}/g

/** Replaces `{NAME}` by that macro in parentheses. As in Jison this is done on the text, so inside a class too. */
export class Macros {
  readonly #definitions: ReadonlyMap<string, Pattern>
  readonly #limits: Limits
  readonly #diagnostics: Diagnostics
  readonly #expanded = new Map<string, string>()
  readonly #open = new Set<string>()
  /** How much more text may be pasted in. Macros that each use the one before twice double it with every line. */
  #room: number

  constructor(definitions: ReadonlyMap<string, Pattern>, limits: Limits, diagnostics: Diagnostics) {
    this.#definitions = definitions
    this.#limits = limits
    this.#diagnostics = diagnostics
    this.#room = limits.fileSize
  }

  expand(pattern: Pattern): string {
    return pattern.source.replace(USE, (use, name?: string) => (name ? this.#paste(name, pattern) : use))
  }

  #paste(name: string, pattern: Pattern): string {
    const { span } = pattern
    const definition = this.#definitions.get(name)
    if (!definition) {
      this.#diagnostics.warn('other', span, `no macro is named ${name}, so {${name}} matches that very text`)
      return `{${name}}`
    }
    if (definition === pattern) {
      this.#diagnostics.warn(
        'other',
        span,
        `the macro ${name} is not expanded in itself, so {${name}} matches that very text`,
      )
      return `{${name}}`
    }
    const { nesting, fileSize } = this.#limits
    if (this.#open.has(name)) this.#diagnostics.error(span, `the macro ${name} is defined in terms of itself`)
    else if (this.#open.size >= nesting) {
      this.#diagnostics.error(span, `macros nest more than ${nesting} deep (limit.nesting)`)
    } else if (this.#room >= 0) {
      const text = this.#expanded.get(name) ?? this.#define(name, definition)
      if (this.#room < 0) return '()'
      this.#room -= text.length
      if (this.#room >= 0) return text
      this.#diagnostics.error(span, `macros expand to more than ${fileSize} characters (limit.file-size)`)
    }
    return '()'
  }

  #define(name: string, definition: Pattern): string {
    this.#open.add(name)
    const text = `(${this.expand(definition)})`
    this.#open.delete(name)
    this.#expanded.set(name, text)
    return text
  }
}
