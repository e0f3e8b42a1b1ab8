import { END_TOKEN, type SymbolId, type YYFileInput, type YYInput } from '#tools'
import type { Inside } from './inside.js'
import { preview } from './inspect.js'
import { MAX_STEPS, type Range, type Token } from './outcome.js'

/**
 * Notes each token as the parser reads it, so start conditions that the parser's actions set are
 * heeded.
 */
export class TokenLog {
  readonly tokens: Token[] = []
  readonly #input: YYFileInput
  readonly #inside: Inside
  readonly #names: readonly string[]
  #hasEnded = false

  constructor(input: YYInput, inside: Inside, names: readonly string[]) {
    this.#names = names
    this.#input = input
    this.#inside = inside
    // A repair puts a `read` of its own in front, and reads ahead through the old one. The parser's
    // is the newest.
    let newest: YYInput['read']
    const watch = (read: YYInput['read']): void => {
      const watcher = (): number => (newest === watcher ? this.#read(read) : read(input))
      newest = watcher
    }
    watch(input.read)
    const get = (): YYInput['read'] => newest
    Object.defineProperty(input, 'read', { get, set: watch })
  }

  /**
   * After a repair, the parser reads the token that did not fit again, even if that was the end.
   */
  resume(): void {
    this.#hasEnded = false
  }

  /**
   * An included text is not on the page, so all of it is shown at the end of the last token that
   * is.
   */
  get placeOfInclude(): Range | undefined {
    const end = this.tokens.at(-1)?.to ?? 0
    return this.#input.file?.included && { from: end, to: end }
  }

  /** Reads what a failed parse left unread. */
  drain(): void {
    while (!this.#hasEnded && this.tokens.length < MAX_STEPS) this.#input.read(this.#input)
  }

  #read(read: YYInput['read']): SymbolId {
    const input = this.#input
    // A scanner does not set the value of a token that no action looks at.
    const before: unknown = input.value
    const unset = (input.value = {})
    const symbol = read(input)
    const isSet = input.value !== unset
    this.#note(symbol, isSet ? input.value : this.#inside.tokenText(input))
    if (!isSet) input.value = before
    return symbol
  }

  #note(symbol: SymbolId, value: unknown): void {
    if (this.#hasEnded || this.tokens.length >= MAX_STEPS) return
    this.#hasEnded = symbol === END_TOKEN || this.#input.hasGivenUp === true
    // A location of the grammar's own type may have no offsets.
    const from = this.#inside.offset(this.#input, this.#input.start) || 0
    const to = this.#inside.offset(this.#input, this.#input.end) || from
    const range = this.placeOfInclude ?? { from, to }
    this.tokens.push({ name: this.#names[symbol], ...range, value: this.#hasEnded ? '' : preview(value) })
  }
}
