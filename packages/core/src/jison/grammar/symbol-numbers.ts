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
  const add = (name: string): void => {
    if (!all.has(name)) all.set(name, all.size + UNLISTED)
  }
  for (const production of productions) {
    add(production.lhs.text)
    for (const name of namesAsNumbered(production)) add(name)
  }
  // In Jison a token that always has an alias gets no number, and can never be read. Here it comes
  // last.
  for (const { rhs } of productions) for (const { text } of rhs) add(text)
  const tokens = new Map(all)
  for (const { lhs } of productions) tokens.delete(lhs.text)
  return { all, tokens }
}

/** In a rule with an action or a `%prec`, Jison numbers `A[first]` before it drops the alias. */
function namesAsNumbered({ rhs, action, prec }: PlainProduction): string[] {
  const keepsAliases = Boolean(action?.text) || prec !== undefined
  return rhs.map(({ text, alias, isHelper }) => {
    return keepsAliases && alias && !isHelper ? `${text}[${alias}]` : text
  })
}
