import type { Diagnostics } from '../diagnostics/diagnostics.js'
import { LARGEST_INTEGER } from '../syntax/tree.js'
import type { DraftSymbol } from './draft.js'
import { END_TOKEN, ERROR_TOKEN } from './grammar.js'

/** POSIX gives it to `error`, unless the grammar has taken it. A character below it is its own code. */
export const ERROR_CODE = 256

/** The external number of each token. Those not given one follow the highest that was given. */
export function tokenCodes(tokens: readonly DraftSymbol[], raw: boolean, diagnostics: Diagnostics): number[] {
  const owners = new Map<number, DraftSymbol>()
  let highest = ERROR_CODE
  for (const token of tokens) {
    if (!token.code) continue
    const { value } = token.code
    const owner = owners.get(value)
    if (owner) {
      const notes = [{ message: `${owner.name} is declared here`, span: owner.span }]
      const message = `${token.name} cannot have the code ${value}: ${owner.name} has it`
      diagnostics.error(token.span, message, { notes })
    } else {
      owners.set(value, token)
    }
    highest = Math.max(highest, value)
  }
  if (raw) return tokens.map((_, id) => id)

  const codes = tokens.map((token, id) => {
    if (token.code) return token.code.value
    if (id === END_TOKEN) return 0
    if (id === ERROR_TOKEN && !owners.has(ERROR_CODE)) return ERROR_CODE
    return ++highest
  })
  if (highest > LARGEST_INTEGER) {
    const given = tokens.flatMap(({ code }) => code ?? [])
    const { span } = given.reduce((largest, code) => (code.value > largest.value ? code : largest))
    diagnostics.error(span, 'this code is too large: it leaves none for the other tokens')
  }
  return codes
}
