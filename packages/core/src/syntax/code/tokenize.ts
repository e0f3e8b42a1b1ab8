// Finds where a piece of code ends, which has to be known before it can be parsed. The tokens found
// on the way serve the source map and the limits. What the code means is for its tree to say.
import type { CodeToken } from './code.js'
import {
  isLineBreak,
  lineEnd,
  nameEnd,
  numberEnd,
  punctuationEnd,
  referenceEnd,
  regexpEnd,
  stringStop,
  templatePartEnd,
  triviaEnd,
} from './lexemes.js'
import { SlashJudge } from './slashes.js'

/** What ends a piece of code. */
export type Terminator = '}' | '%}' | 'line' | 'text'

/** A string, template or comment that starts at `offset` and lacks its `closer`. */
interface Unclosed {
  readonly offset: number
  readonly closer: string
}

export interface Tokenized {
  /** With offsets from the start of the code. */
  readonly tokens: CodeToken[]
  /** The offset of the terminator, or -1 if the text ran out first. */
  readonly end: number
  readonly unclosed: readonly Unclosed[]
}

export function tokenize(text: string, start: number, terminator: Terminator): Tokenized {
  return new Tokenizer(text, start, terminator).run()
}

const OPENERS: Readonly<Partial<Record<string, string>>> = { ')': '(', ']': '[', '}': '{' }

class Tokenizer {
  readonly #text: string
  readonly #origin: number
  readonly #terminator: Terminator
  readonly #tokens: CodeToken[] = []
  /** The brackets that are open: `(`, `[`, `{`, and a template's `${`. */
  readonly #open: string[] = []
  readonly #unclosed: Unclosed[] = []
  readonly #slashes = new SlashJudge()
  /** After a `/` that began no regular expression, the rest of its line is not searched again. */
  #noRegexpBefore = 0

  constructor(text: string, origin: number, terminator: Terminator) {
    this.#text = text
    this.#origin = origin
    this.#terminator = terminator
  }

  run(): Tokenized {
    const text = this.#text
    const found = { tokens: this.#tokens, unclosed: this.#unclosed }
    for (let offset = this.#origin; ;) {
      const endsWithLine = this.#terminator === 'line' && this.#open.length === 0
      const start = triviaEnd(text, offset, endsWithLine)
      if (text[start] === '}') this.#abandonRoundBrackets()
      if (this.#endsAt(start, endsWithLine)) return { ...found, end: start }
      if (start === text.length) return { ...found, end: -1 }
      const [kind, end] = this.#scan(start)
      if (end < 0) return { ...found, end: -1 }
      this.#add(kind, start, end)
      offset = end
    }
  }

  /** A `}` closes any open `(` and `[`, so that one slip does not swallow the rest of the file. */
  #abandonRoundBrackets(): void {
    while (this.#open.at(-1) === '(' || this.#open.at(-1) === '[') this.#open.pop()
  }

  #endsAt(offset: number, endsWithLine: boolean): boolean {
    const text = this.#text
    if (endsWithLine) return offset === text.length || isLineBreak(text[offset])
    if (this.#terminator === '%}') return text.startsWith('%}', offset)
    return this.#terminator === '}' && text[offset] === '}' && this.#open.length === 0
  }

  #add(kind: CodeToken['kind'], start: number, end: number): void {
    const open = this.#open
    const text = this.#text.slice(start, end)
    const endsSubstitution = kind === 'template' && text[0] === '}'
    const closesBracket = kind === 'punctuation' && OPENERS[text] === open.at(-1)
    if (endsSubstitution || closesBracket) open.pop()
    this.#tokens.push({
      kind,
      text,
      start: start - this.#origin,
      end: end - this.#origin,
      depth: open.length,
    })
    if (kind === 'template' && !text.endsWith('`')) open.push('${')
    else if (text === '(' || text === '[' || text === '{') open.push(text)
  }

  /** The kind and end of the token at `start`. The end is -1 if it takes the rest of the text. */
  #scan(start: number): [CodeToken['kind'], number] {
    const text = this.#text
    const first = text[start]
    if (first === '"' || first === "'") return ['string', this.#stringEnd(start)]
    if (first === '`' || (first === '}' && this.#open.at(-1) === '${')) {
      const end = templatePartEnd(text, start)
      if (end < 0) this.#unclosed.push({ offset: start, closer: '`' })
      return ['template', end]
    }
    if (first === '/') return this.#scanSlash(start)
    const previous = this.#tokens.at(-1)?.text
    let end = previous === '.' || previous === '?.' ? -1 : referenceEnd(text, start)
    if (end >= 0) return ['reference', end]
    end = nameEnd(text, start)
    if (end >= 0) return ['name', end]
    end = numberEnd(text, start)
    if (end >= 0) return ['number', end]
    return ['punctuation', punctuationEnd(text, start)]
  }

  #stringEnd(start: number): number {
    const stop = stringStop(this.#text, start)
    if (this.#text[stop] === this.#text[start]) return stop + 1
    this.#unclosed.push({ offset: start, closer: this.#text[start] })
    return stop
  }

  #scanSlash(start: number): [CodeToken['kind'], number] {
    const text = this.#text
    if (text[start + 1] === '*') {
      this.#unclosed.push({ offset: start, closer: '*/' })
      return ['punctuation', -1]
    }
    const before = text.slice(this.#origin, start)
    if (start >= this.#noRegexpBefore && this.#slashes.startsRegexp(before, this.#tokens)) {
      const end = regexpEnd(text, start)
      if (end >= 0) return ['regexp', end]
      this.#noRegexpBefore = lineEnd(text, start)
    }
    return ['punctuation', punctuationEnd(text, start)]
  }
}
