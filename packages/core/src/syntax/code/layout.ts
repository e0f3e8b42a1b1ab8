import { pairBrackets, type Tokens } from './token-lists.js'

/** For each token, the indices of the tokens that bound what it stands in. */
export class Layout {
  readonly tokens: Tokens
  /** The bracket around it, or -1. */
  readonly openers: number[] = []
  /** For an opening bracket, its match. */
  readonly closers: Int32Array
  readonly statementEnds: number[]
  /** Like `statementEnds`, but a comma ends it too. */
  readonly expressionEnds: number[]

  constructor(tokens: Tokens) {
    this.tokens = tokens
    const lastAtDepth: number[] = []
    for (const [index, { depth }] of tokens.entries()) {
      this.openers.push(lastAtDepth[depth - 1] ?? -1)
      lastAtDepth[depth] = index
    }
    this.closers = pairBrackets(tokens)
    this.statementEnds = endsOf(tokens, /^;$/)
    this.expressionEnds = endsOf(tokens, /^[;,]$/)
  }
}

function endsOf(tokens: Tokens, separator: RegExp): number[] {
  const ends = tokens.map(() => 0)
  const endAtDepth: number[] = []
  for (let index = tokens.length - 1; index >= 0; index--) {
    const { depth } = tokens[index]
    const next = tokens.at(index + 1)
    const startsAnother = next?.depth === depth && (separator.test(next.text) || /statement|member/.test(next.slot))
    if (!next || next.depth < depth || (startsAnother && !/^(?:=>|[[{(])$/.test(tokens[index].text))) {
      endAtDepth[depth] = index
    }
    ends[index] = endAtDepth[depth] ?? tokens.length - 1
  }
  return ends
}
