import type { PlainProduction } from './expand-ebnf.js'

/** Jison's numbers, which its lexers return and its parsers publish. The tables use Bison's. */
export interface SymbolNumbers {
  readonly all: ReadonlyMap<string, number>
  /** Whatever has no rule is a token. */
  readonly tokens: ReadonlyMap<string, number>
}

/** In order of first appearance, after `$accept` (0), `$end` (1) and `error` (2). */
export function numberSymbols(productions: readonly PlainProduction[]): SymbolNumbers {
  const all = new Map([['error', 2]])
  for (const { lhs, rhs } of productions) {
    for (const { text } of [lhs, ...rhs]) if (!all.has(text)) all.set(text, all.size + 2)
  }
  const tokens = new Map(all)
  for (const { lhs } of productions) tokens.delete(lhs.text)
  return { all, tokens }
}
