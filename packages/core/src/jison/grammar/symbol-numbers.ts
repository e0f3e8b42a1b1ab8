import type { PlainProduction } from './expand-ebnf.js'

export const JISON_END = 1
const JISON_ERROR = 2
/** `$accept` and `$end` have the first numbers, but are not among `SymbolNumbers.all`. */
export const UNLISTED = 2

/** Jison's numbers, which its lexers return and its parsers publish. The tables use Bison's. */
export interface SymbolNumbers {
  readonly all: ReadonlyMap<string, number>
  /** Whatever has no rule is a token. */
  readonly tokens: ReadonlyMap<string, number>
}

/** In order of first appearance, after `$accept`, `$end` and `error`. */
export function numberSymbols(productions: readonly PlainProduction[]): SymbolNumbers {
  const all = new Map([['error', JISON_ERROR]])
  for (const { lhs, rhs } of productions) {
    for (const { text } of [lhs, ...rhs]) if (!all.has(text)) all.set(text, all.size + UNLISTED)
  }
  const tokens = new Map(all)
  for (const { lhs } of productions) tokens.delete(lhs.text)
  return { all, tokens }
}
