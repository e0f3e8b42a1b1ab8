// Writes what happens once a search has stopped, with the match between `yystart` and `yycursor`.
import { addToGroup } from '../../common/groups.js'
import { END_TOKEN, INVALID_TOKEN, type SymbolId } from '../../grammar/grammar.js'
import type { Cut } from '../../scanner/scanner.js'
import type { Writer } from '../writer.js'
import { returnOf, SKIP, type ScannerAction, type Outcome } from './actions.js'
import type { Keeper } from './forms/form.js'
import { describeRule, describeText, lineOf } from './legend.js'
import type { Outcomes } from './outcomes.js'
import { writePerParseCall } from './per-parse.js'
import type { Plan } from './plan.js'
import { rejectionPrelude, rejectStatements } from './rejection.js'
import { noteMatch, noteReach } from './tree-notes.js'

/**
 * The end of a match: the statements that are the matcher's own, and an outcome that others may
 * share.
 */
export interface Ending {
  readonly prelude: readonly string[]
  readonly outcome: Outcome
}

export class Endings {
  /** For the matchers that can win. */
  readonly byLabel = new Map<number, Ending>()
  /** The statements for a search that has failed, and backs up. */
  readonly beforeBackingUp: readonly string[]
  readonly #plan: Plan
  readonly #outcomes: Outcomes
  readonly #keeper: Keeper
  readonly #labels = new Map<Outcome, number[]>()

  constructor(plan: Plan, outcomes: Outcomes, keeper: Keeper) {
    this.#plan = plan
    this.#outcomes = outcomes
    this.#keeper = keeper
    this.beforeBackingUp = noteReach(plan)
    const { matchers, rejections, choices } = plan.scanner
    for (const [label, outcome] of outcomes.byLabel) {
      const { rule, cut } = matchers[label]
      const mayReject = choices && rejections.has(rule.action!)
      const prelude = [
        ...(mayReject ? rejectionPrelude(choices, keeper) : []),
        ...noteMatch(plan, label, outcome, keeper),
        // Trailing context is given back.
        ...(cut ? [`yycursor = ${cutExpression(cut, label)}`] : []),
        ...keeper.bookkeeping(label),
      ]
      this.byLabel.set(label, { prelude, outcome })
      addToGroup(this.#labels, outcome, label)
    }
  }

  /** The matchers that come to an outcome. */
  labelsOf(outcome: Outcome): readonly number[] {
    return this.#labels.get(outcome)!
  }

  lineOf(label: number): number {
    return lineOf(this.#plan.scanner.matchers[label].rule)
  }

  /** Start conditions, as a rule's prefix has them. */
  namesOf(conditions: readonly number[]): string {
    return `<${conditions.map((id) => this.#plan.scanner.syntax.conditions[id].name).join()}>`
  }

  /** Writes the patterns of these matchers, as comments. */
  writeRules(out: Writer, labels: readonly number[]): void {
    const { matchers, syntax } = this.#plan.scanner
    const rules = new Set(labels.map((label) => matchers[label].rule))
    const text = matchers[labels[0]].literal?.text
    const codePoints = Array.from(text ?? '', (character) => character.codePointAt(0)!)
    const literal = labels.length === 1 && text ? `, for ${describeText(codePoints)}` : ''
    for (const rule of rules) out.comment(describeRule(rule, syntax) + literal)
  }

  /** Whether a token's text must be made its value. */
  needsText(token: SymbolId): boolean {
    return this.#plan.valueIsRead(token)
  }

  write(out: Writer, outcome: Outcome): void {
    if (outcome === 'skip') return void out.line(this.#keeper.skip).line(SKIP)
    if (typeof outcome === 'number') this.writeTakeToken(out, this.needsText(outcome))
    else out.line(this.#keeper.take)
    if (this.#outcomes.standstills.afterMatch.has(outcome)) this.#writeGuard(out)
    if (typeof outcome === 'number') out.line(returnOf(this.#plan.grammar.symbols[outcome]))
    else this.#writeAction(out, outcome, SKIP)
  }

  /** Makes the match the input's current token. */
  writeTakeToken(out: Writer, withText: boolean): void {
    for (const statement of this.#keeper.takeToken(withText)) out.line(statement)
  }

  writeNoMatch(out: Writer): void {
    out.comment('No rule matches, so one character is an invalid token')
    out.line('yycursor = yystart + (yysource.codePointAt(yystart)! > 0xffff ? 2 : 1)')
    for (const statement of this.#keeper.bookkeeping('no match')) out.line(statement)
    this.write(out, INVALID_TOKEN)
  }

  /** Writes what happens at the end of the text, under the test for that. */
  writeEndIf(out: Writer, test: string): void {
    out.comment('The end of the text')
    out.block(`if (${test})`, () => this.#writeEnd(out))
  }

  /**
   * An `<<EOF>>` action that gives no token ends the input, unless it has left the scanner
   * something else to do.
   */
  #writeEnd(out: Writer): void {
    for (const statement of this.#keeper.bookkeeping('end')) out.line(statement)
    out.line(this.#keeper.take)
    const conditionsOf = new Map<ScannerAction, number[]>()
    for (const [condition, action] of this.#outcomes.atEnd.entries()) {
      if (action) addToGroup(conditionsOf, action, condition)
    }
    if (conditionsOf.size > 0) this.#writeEndRules(out, conditionsOf)
    const { outerText } = this.#keeper
    if (outerText) out.line(`if (${outerText.resume}) ${SKIP}`)
    out.line(`return ${END_TOKEN}`)
  }

  #writeEndRules(out: Writer, conditionsOf: ReadonlyMap<ScannerAction, number[]>): void {
    const { hasMoreText, outerText } = this.#keeper
    const { endRules, syntax } = this.#plan.scanner
    const goesOn = [...conditionsOf.keys()].some(({ maySkip }) => maySkip)
    const isOutermost = outerText ? ` && !(${outerText.waits})` : ''
    out.line(`if (yyinput.isUnfinished${isOutermost}) return ${END_TOKEN}`)
    out.line('const yybefore = yyinput.condition')
    out.block(`${goesOn ? 'yyending: ' : ''}switch (yybefore)`, () => {
      for (const [action, conditions] of conditionsOf) {
        const rules = new Set(conditions.map((condition) => endRules[condition]!))
        for (const rule of rules) out.comment(describeRule(rule, syntax))
        out.block(caseLabels(conditions), () => {
          if (action.repeatsItself) out.line('if (yyendsAgain(yyinput)) break')
          if (this.#outcomes.standstills.atEnd.has(action)) this.#writeGuard(out)
          this.#writeAction(out, action, 'break yyending')
        })
      }
    })
    const reasons = ['yyinput.condition !== yybefore', ...(hasMoreText ? [hasMoreText] : [])]
    if (goesOn) out.line(`if (${reasons.join(' || ')}) ${SKIP}`)
  }

  #writeGuard(out: Writer): void {
    const { offset } = this.#keeper
    out.line(`if (yystandsStill(yyinput, ${offset})) return yygiveUpStandstill(yyinput)`)
  }

  #writeAction(out: Writer, action: ScannerAction, leave: string): void {
    const exits = { leave, reject: rejectStatements(this.#keeper) }
    const number = this.#outcomes.perParse.get(action)
    if (number === undefined) action.write(out, this.#keeper, exits)
    else writePerParseCall(out, action, number, exits)
  }
}

export function caseLabels(values: readonly number[]): string {
  return values.map((value) => `case ${value}:`).join(' ')
}

/** The expression for where a match's head ends and its trailing context begins. */
function cutExpression(cut: Cut, label: number): string {
  if (cut.kind === 'search') {
    return `yyheadEnd(yyinput, yycut${label}, ${cut.trailMayBeEmpty}, yysource, yystart, yycursor)`
  }
  const [from, sign] = cut.kind === 'head' ? ['yystart', '+'] : ['yycursor', '-']
  if (cut.wide) return `yystep(yysource, ${from}, ${sign}${cut.length})`
  return `${from} ${sign} ${cut.length}`
}
