// The characters that the runtime's readers deal with before `yyscan`; see
// runtime/scanner/shortcuts.ts.
import { addToGroup } from '../../../common/groups.js'
import { classOf } from '../../../scanner/alphabet.js'
import { NONE, type DfaStateId } from '../../../scanner/dfa.js'
import { characterRange, unionOf, type CharacterSet } from '../../../syntax/scanner/character-set.js'
import { quote, type Writer } from '../../writer.js'
import type { Outcomes } from '../outcomes.js'
import type { Plan } from '../plan.js'

const ASCII_CODES = Array.from({ length: 128 }, (_, code) => code)
export const LINE_FEED = 10
const CARRIAGE_RETURN = 13
/** The runtime's `YY_SKIPPED`. */
const SKIPPED = -2
/** The table holds 16 bits an entry. */
const HIGHEST_SYMBOL = 0x7fff
/** Beyond this, the table outweighs the rest of the scanner. */
const MOST_CONDITIONS = 16

export class Shortcuts {
  readonly #plan: Plan
  /** What becomes of each ASCII character: a row for each start condition, unless all are alike. */
  readonly #rows: readonly (readonly number[])[]

  constructor(plan: Plan, outcomes: Outcomes) {
    this.#plan = plan
    const { dfa, syntax } = plan.scanner
    const areAlike = dfa.starts.every((state, index) => state === dfa.starts[index % 2])
    const count = areAlike ? 1 : dfa.starts.length / 2
    // A trace shows each match.
    const hasNone = syntax.options.debug || count > MOST_CONDITIONS
    const rowOf = (condition: number) =>
      shortcutsFrom(dfa.starts.slice(2 * condition, 2 * condition + 2), plan, outcomes)
    this.#rows = hasNone ? [[]] : Array.from({ length: count }, (_, condition) => rowOf(condition))
  }

  get differByCondition(): boolean {
    return this.#rows.length > 1
  }

  /** The characters that have a shortcut wherever a search would begin in this state. */
  before(start: DfaStateId): CharacterSet {
    const { starts } = this.#plan.scanner.dfa
    const rows = this.differByCondition
      ? starts.flatMap((state, index) => (state === start ? [this.#rows[index >> 1]] : []))
      : this.#rows
    const codes = ASCII_CODES.filter((code) => rows.every((row) => row[code]))
    return unionOf(codes.map((code) => characterRange(code)))
  }

  /** Declares `yyshortcuts`. */
  write(out: Writer): void {
    out.comment('Characters that are dealt with before `yyscan`: each is skipped, or is a token by itself.')
    out.line('const yyshortcuts = /* @__PURE__ */ yyshortcutTable([')
    out.indented(() => this.#rows.forEach((row, condition) => this.#writeRow(out, row, condition)))
    out.line('])')
  }

  #writeRow(out: Writer, row: readonly number[], condition: number): void {
    const { grammar, scanner } = this.#plan
    const codesOf = new Map<number, number[]>()
    for (const [code, shortcut] of row.entries()) {
      if (shortcut) addToGroup(codesOf, shortcut, code)
    }
    const writeMembers = () => {
      if (this.differByCondition) out.comment(`<${scanner.syntax.conditions[condition].name}>`)
      for (const [shortcut, codes] of codesOf) {
        out.comment(shortcut === SKIPPED ? 'Skipped' : grammar.symbols[shortcut].name)
        out.line(`${quote(String.fromCharCode(...codes))}: ${shortcut},`)
      }
    }
    out.block('', writeMembers, '},')
  }
}

/**
 * `starts` are one condition's: within a line, and at the start of one. A shortcut must hold for
 * both.
 */
function shortcutsFrom(starts: readonly DfaStateId[], plan: Plan, outcomes: Outcomes): number[] {
  const { alphabet, transitions, accepts } = plan.scanner.dfa
  const firstStep = (column: number): DfaStateId => {
    const [within, atLineStart] = starts.map((start) => transitions[start][column])
    return within === atLineStart ? within : NONE
  }
  const shortcutFor = (state: DfaStateId): number => {
    const outcome = state === NONE ? undefined : outcomes.byLabel.get(accepts[state])
    if (outcome === undefined || plan.scanner.matchers[accepts[state]].cut) return 0
    // A run can be skipped a character at a time if whatever would go on with it would also start
    // one.
    if (outcome === 'skip') {
      const startsRun = (column: number) => firstStep(column) === state
      const isPlainRun = transitions[state].every(
        (next, column) => next === NONE || (next === state && startsRun(column)),
      )
      return isPlainRun ? SKIPPED : 0
    }
    if (typeof outcome !== 'number' || outcome > HIGHEST_SYMBOL || plan.valueIsRead(outcome)) return 0
    return transitions[state].every((next) => next === NONE) ? outcome : 0
  }
  return ASCII_CODES.map((code) => {
    const shortcut = shortcutFor(firstStep(classOf(alphabet, code)))
    if (shortcut <= 0) return shortcut
    // A line break cannot be a token by shortcut. The readers count a line only where they skip the
    // break, and cannot wait to see whether a `\n` follows a `\r`.
    if (code === LINE_FEED && plan.grammar.locations) return 0
    if (code === CARRIAGE_RETURN && plan.streams) return 0
    return shortcut
  })
}
