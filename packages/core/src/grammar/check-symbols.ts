import type { Diagnostics } from '../diagnostics/diagnostics.js'
import { closest, didYouMean, MOST_SUGGESTIONS } from '../diagnostics/suggest.js'
import type { Settings } from '../syntax/settings.js'
import type { DraftSymbol } from './draft.js'

/** Reports the symbols that the whole file has left undefined, or that a setting rules out. */
export function checkSymbols(symbols: readonly DraftSymbol[], settings: Settings, diagnostics: Diagnostics): void {
  const unknown = symbols.filter(({ role }) => role === 'unknown')
  const known = symbols.filter(({ role }) => role !== 'unknown')
  const defined = known.flatMap(({ identifier }) => identifier ?? [])
  for (const [index, symbol] of unknown.entries()) {
    const { name, span } = symbol
    const guess = index < MOST_SUGGESTIONS ? closest(name, defined) : undefined
    const message = `symbol ${name} is not declared as a token and has no rules${didYouMean(guess)}`
    if (symbol.needed) diagnostics.error(span, message)
    else diagnostics.warn('other', span, message)
  }
  for (const { name, span, identifier, character, alias } of symbols) {
    if (alias !== undefined && identifier === undefined && character === undefined) {
      diagnostics.warn('dangling-alias', span, `${name} is not the alias of any token`)
    }
    if (character !== undefined && settings.tokenRaw) {
      const message = `api.token.raw leaves no codes for character literals such as ${name}`
      diagnostics.error(span, message)
    }
  }
}
