import { INVALID_TOKEN, type SymbolId } from '../../grammar/grammar.js'
import { onlyTextOf } from '../../scanner/measure.js'
import type { Outcome, Outcomes } from './outcomes.js'
import type { Plan } from './plan.js'

/** The tokens for which the scanner's rules have just one text. */
export function literalsOf({ scanner }: Plan, { byLabel }: Outcomes): Map<SymbolId, string> {
  const texts = new Map<SymbolId, string | undefined>()
  for (const [label, outcome] of byLabel) {
    const { head, text = onlyTextOf(head) } = scanner.matchers[label]
    for (const token of tokensOf(outcome))
      texts.set(token, !texts.has(token) || texts.get(token) === text ? text : undefined)
  }
  return new Map([...texts].filter((entry): entry is [SymbolId, string] => entry[0] > INVALID_TOKEN && !!entry[1]))
}

function tokensOf(outcome: Outcome): SymbolId[] {
  if (typeof outcome !== 'object') return outcome === 'skip' ? [] : [outcome]
  return outcome.returns.flatMap(({ result }) => (typeof result === 'number' ? result : []))
}
