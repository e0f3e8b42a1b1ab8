import { addToGroup } from '../../../common/groups.js'
import { END_TOKEN } from '../../../grammar/grammar.js'
import type { Writer } from '../../writer.js'
import type { Outcome } from '../actions.js'
import { caseLabels, type Ending, type Endings } from '../endings.js'
import { writeDfa } from '../pack-dfa.js'
import type { Plan } from '../plan.js'
import { startIndex, type Search, type TextKeeper } from './form.js'

/** The runtime's `yymatch` runs the table over a whole text. */
export function tableSearch(plan: Plan, keeper: TextKeeper, endings: Endings): Search {
  const table = new Table(plan, endings)
  return {
    writeTables: (out) => table.write(out),
    numberOf: (label) => table.numberOf(label),
    keepsNotes: true,
    opening: ['yyinput.scanner = yycreateSearch(yydfa)'],
    declarations: ['const yysearch: YYSearch = yyinput.scanner'],
    write(out) {
      endings.writeEndIf(out, keeper.atEnd)
      const start = startIndex(plan.scanner.dfa, keeper)
      const search = `yymatch(yysearch, ${start}, yysource, yystart)`
      out.line(`const yylabel: number = ${table.unlessChosen('label', search)}`)
      out.line(`yycursor = ${table.unlessChosen('end', 'yysearch.end')}`)
      table.writeDispatch(out)
    },
  }
}

/**
 * The automaton as a table. Where a match only gives a token, the table holds that token's symbol,
 * so that a thousand keywords need no code. The other labels come after the symbols.
 */
export class Table {
  readonly #plan: Plan
  readonly #endings: Endings

  constructor(plan: Plan, endings: Endings) {
    this.#plan = plan
    this.#endings = endings
  }

  write(out: Writer): void {
    out.prose(
      "The scanner's automaton. Each start condition has two `starts`: within a line, and at the " +
        "start of one. A match's label chooses a case of the `switch` in `yyscan`.",
    )
    writeDfa(out, 'yydfa', this.#plan.scanner.dfa, (label) => this.numberOf(label))
  }

  /** A search's result, unless a `REJECT` has left a match to take. */
  unlessChosen(member: 'label' | 'end', result: string): string {
    return this.#plan.scanner.choices ? `yychoice ? yychoice.${member} : ${result}` : result
  }

  /** The `switch` on `yylabel`. */
  writeDispatch(out: Writer): void {
    const endings = this.#endings
    const bare: { label: number; token: number }[] = []
    const labelsOf = new Map<Outcome, number[]>()
    for (const [label, ending] of endings.byLabel) {
      if (isBareToken(ending)) bare.push({ label, token: ending.outcome })
      else addToGroup(labelsOf, ending.outcome, label)
    }
    const withText = bare.filter(({ token }) => endings.needsText(token))
    const withoutText = bare.filter(({ token }) => !endings.needsText(token))
    const writeTokens = (head: string, group: typeof bare) => {
      const labels = group.map(({ label }) => label)
      endings.writeRules(out, labels)
      out.block(head, () => {
        endings.writeTakeToken(out, group === withText)
        out.comment("The label is the token's symbol")
        out.line('return yylabel')
      })
    }
    const writeNoMatch = (head: string) => out.block(head, () => endings.writeNoMatch(out))
    out.block('switch (yylabel)', () => {
      for (const [outcome, labels] of labelsOf) this.#writeCase(out, outcome, labels)
      if (bare.length === 0) return writeNoMatch('default:')
      const isMixed = withText.length > 0 && withoutText.length > 0
      if (isMixed) {
        const tokens = new Set(withText.map(({ token }) => token))
        writeTokens(caseLabels([...tokens]), withText)
      }
      writeNoMatch('case 0:')
      writeTokens('default:', withoutText.length > 0 ? withoutText : withText)
    })
  }

  #writeCase(out: Writer, outcome: Outcome, labels: readonly number[]): void {
    this.#endings.writeRules(out, labels)
    out.block(caseLabels(labels.map((label) => this.numberOf(label))), () => {
      for (const label of labels) {
        const test = labels.length > 1 ? `if (yylabel === ${this.numberOf(label)}) ` : ''
        const { prelude } = this.#endings.byLabel.get(label)!
        for (const statement of prelude) out.line(test + statement)
      }
      this.#endings.write(out, outcome)
    })
  }

  numberOf(label: number): number {
    const ending = this.#endings.byLabel.get(label)!
    return isBareToken(ending) ? ending.outcome : this.#plan.grammar.tokenCount + label
  }
}

/** Whether a match does nothing but give a token. */
function isBareToken(ending: Ending): ending is Ending & { outcome: number } {
  const { prelude, outcome } = ending
  return prelude.length === 0 && typeof outcome === 'number' && outcome !== END_TOKEN
}
