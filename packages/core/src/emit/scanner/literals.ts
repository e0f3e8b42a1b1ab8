import { INVALID_TOKEN, type SymbolId } from '../../grammar/grammar.js'
import { onlyTextOf } from '../../scanner/measure.js'
import type { Literal } from '../../scanner/scanner.js'
import type { Outcome } from './actions.js'
import type { Outcomes } from './outcomes.js'
import type { Plan } from './plan.js'

/** The tokens for which the scanner's rules have just one text. */
export function literalsOf({ scanner }: Plan, { byLabel }: Outcomes): Map<SymbolId, string> {
  const texts = new Map<SymbolId, string | undefined>()
  for (const [label, outcome] of byLabel) {
    const { head, literal } = scanner.matchers[label]
    const text = literal?.text ?? onlyTextOf(head)
    for (const token of tokensOf(outcome, literal)) {
      const agrees = !texts.has(token) || texts.get(token) === text
      texts.set(token, agrees ? text : undefined)
    }
  }
  const literals = new Map<SymbolId, string>()
  for (const [token, text] of texts) if (token > INVALID_TOKEN && text) literals.set(token, text)
  return literals
}

function tokensOf(outcome: Outcome, literal: Literal | undefined): SymbolId[] {
  if (typeof outcome !== 'object') return outcome === 'skip' ? [] : [outcome]
  return outcome.returns.flatMap(({ result }) => {
    // What the action for a literal computes is taken to be that literal's token.
    if (result === 'computed') return literal?.token ?? []
    return result === 'nothing' ? [] : result
  })
}
