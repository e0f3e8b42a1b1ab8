import type { CodeToken } from './code.js'

export type Tokens = readonly CodeToken[]

/** The index of the bracket that closes the one at `open`, or the last index if there is none. */
export function closerOf(tokens: Tokens, open: number): number {
  let index = open + 1
  while (index < tokens.length && tokens[index].depth > tokens[open].depth) index++
  return Math.min(index, tokens.length - 1)
}

/** `closerOf` for all the opening brackets at once, by index. */
export function pairBrackets(tokens: Tokens): Int32Array {
  const closers = new Int32Array(tokens.length).fill(tokens.length - 1)
  const lastAtDepth: number[] = []
  for (const [index, { depth }] of tokens.entries()) {
    if (lastAtDepth[depth] !== undefined) closers[lastAtDepth[depth]] = index
    lastAtDepth[depth] = index
  }
  return closers
}

/** The indices of the tokens that are inside no brackets, nor between a `<` and a `>` that enclose types. */
export function outermost(tokens: Tokens): number[] {
  const indices: number[] = []
  const countsAtAngles: number[] = []
  for (const [index, { text, depth, slot, start }] of tokens.entries()) {
    if (depth !== tokens[0].depth) continue
    if (text === '>') indices.length = countsAtAngles.pop() ?? indices.length
    indices.push(index)
    if (text === '<' && (slot !== 'operator' || start === tokens[index - 1]?.end)) countsAtAngles.push(indices.length)
  }
  return indices
}

/** The index of the first outermost token with this text, or -1. */
export function findOutermost(tokens: Tokens, text: string): number {
  return outermost(tokens).find((index) => tokens[index].text === text) ?? -1
}

/** Splits `a = 1, b: Map<K, V>` in two. */
export function splitAtCommas(tokens: Tokens): Tokens[] {
  const commas = outermost(tokens).filter((index) => tokens[index].text === ',')
  const parts = [-1, ...commas].map((comma, position) => tokens.slice(comma + 1, commas[position]))
  return parts.filter((part) => part.length > 0)
}

export function withoutSemicolons(tokens: Tokens): Tokens {
  return tokens.slice(0, tokens.findLastIndex(({ text }) => text !== ';') + 1)
}

/** Drops the decorators at the start of a declaration, before or after its `export`. */
export function withoutDecorators(tokens: Tokens): Tokens {
  const start = tokens[0]?.text === 'export' ? 1 : 0
  let end = start
  while (tokens[end]?.text.startsWith('@')) {
    for (end++; tokens[end]?.text === '.';) end += 2
    if (tokens[end]?.text === '(') end = closerOf(tokens, end) + 1
  }
  return end === start ? tokens : tokens.toSpliced(start, end - start)
}
