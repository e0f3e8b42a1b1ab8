import type { CodeToken } from './code.js'
import { Context } from './context.js'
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
  return new Tokenizer(text, terminator).run(start)
}

class Tokenizer {
  readonly #text: string
  readonly #terminator: Terminator
  readonly #context = new Context()
  readonly #unclosed: Unclosed[] = []
  /** After a `/` that began no regular expression, the rest of its line is not searched again. */
  #noRegexpBefore = 0

  constructor(text: string, terminator: Terminator) {
    this.#text = text
    this.#terminator = terminator
  }

  run(origin: number): Tokenized {
    const text = this.#text
    const tokens: CodeToken[] = []
    for (let previousEnd = origin; ;) {
      const endsWithLine = this.#terminator === 'line' && this.#context.depth === 0
      const start = triviaEnd(text, previousEnd, endsWithLine)
      if (this.#endsAt(start, endsWithLine)) return { tokens, end: start, unclosed: this.#unclosed }
      const [kind, end] = start < text.length ? this.#scan(start) : (['punctuation', -1] as const)
      if (end < 0) return { tokens, end: -1, unclosed: this.#unclosed }
      const lexeme = {
        kind,
        text: text.slice(start, end),
        startsLine: start > previousEnd && /[\r\n]/.test(text.slice(previousEnd, start)),
        next: kind === 'template' ? '`' : peek(text, end),
        attached: start === previousEnd,
      }
      const { depth, nested, slot, role } = this.#context.place(lexeme)
      tokens.push({
        kind: role === 'property' ? 'name' : kind,
        text: lexeme.text,
        start: start - origin,
        end: end - origin,
        depth,
        nested,
        slot,
        role,
      })
      previousEnd = end
    }
  }

  #endsAt(offset: number, endsWithLine: boolean): boolean {
    const text = this.#text
    if (endsWithLine) return offset === text.length || isLineBreak(text[offset])
    if (this.#terminator === '%}') return text.startsWith('%}', offset)
    return this.#terminator === '}' && text[offset] === '}' && this.#context.reachBrace() === 'code'
  }

  /** The kind and end of the token at `start`. The end is -1 if the token takes all the rest of the text. */
  #scan(start: number): [CodeToken['kind'], number] {
    const text = this.#text
    const first = text[start]
    if (first === '"' || first === "'") return ['string', this.#stringEnd(start)]
    if (first === '`' || (first === '}' && this.#context.reachBrace() === 'template')) {
      const end = templatePartEnd(text, start)
      if (end < 0) this.#unclosed.push({ offset: start, closer: '`' })
      return ['template', end]
    }
    if (first === '/') return this.#scanSlash(start)
    if (first === '>' && this.#context.inTypeArguments) return ['punctuation', start + 1]
    let end = this.#context.expectsProperty ? -1 : referenceEnd(text, start)
    if (end >= 0) return ['reference', end]
    if ((end = nameEnd(text, start)) >= 0) return ['name', end]
    if ((end = numberEnd(text, start)) >= 0) return ['number', end]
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
    if (this.#context.allowsRegexp && start >= this.#noRegexpBefore) {
      const end = regexpEnd(text, start)
      if (end >= 0) return ['regexp', end]
      this.#noRegexpBefore = lineEnd(text, start)
    }
    return ['punctuation', punctuationEnd(text, start)]
  }
}

/** The first character of the next token. The `?:` after an optional name counts as its colon. */
function peek(text: string, offset: number): string {
  const start = triviaEnd(text, offset)
  return text.startsWith('?:', start) ? ':' : (text[start] ?? ';')
}
