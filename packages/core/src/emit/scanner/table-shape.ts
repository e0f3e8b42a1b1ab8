import { addToGroup } from '../../common/groups.js'
import { END_TOKEN } from '../../grammar/grammar.js'
import type { Writer } from '../writer.js'
import { caseLabels, type Ending, type Outcome, type Outcomes } from './outcomes.js'
import { writeDfa } from './pack-dfa.js'
import type { Plan } from './plan.js'

/**
 * A scanner that the runtime's tables drive. Where a match only gives a token, the table holds that token's symbol, so
 * that a thousand keywords need no code. The other labels come after the symbols.
 */
export class TableShape {
  readonly #plan: Plan
  readonly #outcomes: Outcomes

  constructor(plan: Plan, outcomes: Outcomes) {
    this.#plan = plan
    this.#outcomes = outcomes
  }

  writeTable(out: Writer): void {
    writeDfa(out, 'yydfa', this.#plan.scanner.dfa, (label) => this.#numberOf(label))
  }

  /** The `switch` on `yylabel`. */
  writeDispatch(out: Writer): void {
    const outcomes = this.#outcomes
    const tokens = new Set<number>()
    const labelsOf = new Map<Outcome, number[]>()
    for (const [label, ending] of outcomes.endings) {
      if (isBareToken(ending)) tokens.add(ending.outcome)
      else addToGroup(labelsOf, ending.outcome, label)
    }
    const writeTokens = (withText: boolean) => {
      outcomes.writeTake(out, withText)
      out.line('return yylabel')
    }
    const withText = [...tokens].filter((token) => outcomes.needsText(token))
    const isMixed = withText.length > 0 && withText.length < tokens.size
    out.block('switch (yylabel)', () => {
      for (const [outcome, labels] of labelsOf) this.#writeCase(out, outcome, labels)
      if (isMixed) out.block(caseLabels(withText), () => writeTokens(true))
      out.block('case 0:', () => outcomes.writeNoMatch(out))
      out.block('default:', () => writeTokens(!isMixed && withText.length > 0))
    })
  }

  #writeCase(out: Writer, outcome: Outcome, labels: readonly number[]): void {
    out.block(caseLabels(labels.map((label) => this.#numberOf(label))), () => {
      for (const label of labels) {
        const test = labels.length > 1 ? `if (yylabel === ${this.#numberOf(label)}) ` : ''
        for (const statement of this.#outcomes.endings.get(label)!.prelude) out.line(test + statement)
      }
      this.#outcomes.write(out, outcome)
    })
  }

  #numberOf(label: number): number {
    const ending = this.#outcomes.endings.get(label)!
    return isBareToken(ending) ? ending.outcome : this.#plan.grammar.tokenCount + label
  }
}

function isBareToken(ending: Ending): ending is Ending & { outcome: number } {
  return ending.prelude.length === 0 && typeof ending.outcome === 'number' && ending.outcome !== END_TOKEN
}
