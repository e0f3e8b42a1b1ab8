import type { Diagnostics } from '../../diagnostics/diagnostics.js'
import type { Limits } from '../../syntax/settings.js'
import type { Pattern } from '../syntax/tree.js'

/** An escape comes first, so that the braces of a quoted `"{A}"` are passed over. */
const USE = /\\[^]|\{([a-zA-Z_][\w-]*)\}/g

/** What a macro stands for after an error. */
const NOTHING = '()'

/**
 * Replaces `{NAME}` by that macro in parentheses. As in Jison this is done on the text, so inside a
 * class too.
 */
export class Macros {
  readonly #definitions: ReadonlyMap<string, Pattern>
  readonly #limits: Limits
  readonly #diagnostics: Diagnostics
  readonly #expanded = new Map<string, string>()
  readonly #open = new Set<string>()
  /** How much more text may be pasted in. Macros that each use the last one twice double it. */
  #room: number

  constructor(definitions: ReadonlyMap<string, Pattern>, limits: Limits, diagnostics: Diagnostics) {
    this.#definitions = definitions
    this.#limits = limits
    this.#diagnostics = diagnostics
    this.#room = limits.fileSize
  }

  expand(pattern: Pattern): string {
    return pattern.source.replace(USE, (use, name?: string) => {
      return name ? this.#paste(name, pattern) : use
    })
  }

  #paste(name: string, pattern: Pattern): string {
    const { span } = pattern
    const definition = this.#definitions.get(name)
    const leaveAsText = (reason: string): string => {
      this.#diagnostics.warn('other', span, `${reason}, so {${name}} matches that very text`)
      return `{${name}}`
    }
    const refuse = (message: string): string => {
      this.#diagnostics.error(span, message)
      return NOTHING
    }
    const { nesting, fileSize } = this.#limits
    if (!definition) return leaveAsText(`no macro is named ${name}`)
    if (definition === pattern) return leaveAsText(`the macro ${name} is not expanded in itself`)
    if (this.#open.has(name)) return refuse(`the macro ${name} is defined in terms of itself`)
    if (this.#open.size >= nesting) {
      return refuse(`macros nest more than ${nesting} deep (limit.nesting)`)
    }
    // The lack of room is reported once, by the use that runs out of it.
    if (this.#room < 0) return NOTHING
    const text = this.#expanded.get(name) ?? this.#define(name, definition)
    if (this.#room < 0) return NOTHING
    this.#room -= text.length
    if (this.#room >= 0) return text
    return refuse(`macros expand to more than ${fileSize} characters (limit.file-size)`)
  }

  #define(name: string, definition: Pattern): string {
    this.#open.add(name)
    const text = `(${this.expand(definition)})`
    this.#open.delete(name)
    this.#expanded.set(name, text)
    return text
  }
}
