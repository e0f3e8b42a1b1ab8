// Code is read by its tokens, which a half-typed action has too. Its tree, if it has one, only
// makes that more exact.
import { namesIn, readCode, type Code, type CodeToken, type Span } from '#tools'
import { once } from '../once.js'

/**
 * The core keeps few tokens of foreign code. Those of TypeScript are near enough to C's for finding
 * names.
 */
export const tokensOf = once((code: Code): readonly CodeToken[] =>
  code.language === 'foreign' ? readCode(code.span).tokens : code.tokens,
)

export function spanOfToken({ span }: Code, { start, end }: CodeToken): Span {
  return span.file.span(span.start + start, span.start + end)
}

/** Whether the word is known to mean something that the code itself declares. */
export function isOwnVariable(code: Code, { start }: CodeToken): boolean {
  const { bindings, usesByOffset } = namesIn(code)
  return usesByOffset.get(start)?.binding !== undefined || bindings.some((binding) => binding.start === start)
}

/** The texts of the tokens around one, by their distance from it. */
export function neighboursOf(tokens: readonly CodeToken[], index: number): (distance: number) => string {
  return (distance) => tokens[index + distance]?.text ?? ''
}
