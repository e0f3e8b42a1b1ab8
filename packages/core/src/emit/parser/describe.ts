// How rules and symbols are spelled in a module's comments, messages and traces.
import type { Grammar, GrammarSymbol, Rule } from '../../grammar/grammar.js'

/** A rule as the comment above its action shows it, with its number in the report. */
export function describeRule({ symbols }: Grammar, { id, lhs, rhs }: Rule): string {
  const right = rhs.map((symbol) => symbols[symbol].name).join(' ') || '%empty'
  return `Rule ${id}, ${symbols[lhs].name}: ${right}`
}

const BUILT_IN_NAMES = ['end of file', 'error', 'invalid token']

/** A symbol as Bison's `parse.error detailed` spells it: an alias stands without its quotes. */
export function plainName({ id, name, alias }: GrammarSymbol): string {
  return alias ?? (/^(?:\$|YY)/.test(name) ? (BUILT_IN_NAMES[id] ?? name) : name)
}

/** As in Bison's `yytname`. */
export function quotedName(symbol: GrammarSymbol): string {
  const name = plainName(symbol)
  return symbol.alias === undefined && name !== symbol.name ? `"${name}"` : symbol.name
}

/** As the grammar's messages spell it. `verbose` keeps the quotes where they might be missed. */
export function messageName({ settings }: Grammar, symbol: GrammarSymbol): string {
  const hasPunctuation = /^".*[',\\]/s.test(symbol.name.replaceAll('\\\\', ''))
  const keepsQuotes = settings.parseError === 'verbose' && hasPunctuation
  return keepsQuotes ? symbol.name : plainName(symbol)
}
