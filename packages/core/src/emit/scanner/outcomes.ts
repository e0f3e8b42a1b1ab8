// What happens once the automaton has stopped, with the match between `yystart` and `yycursor`.
import { addToGroup } from '../../common/groups.js'
import { textOf } from '../../diagnostics/source-file.js'
import { END_TOKEN, INVALID_TOKEN, type SymbolId } from '../../grammar/grammar.js'
import type { Cut, Matcher } from '../../scanner/scanner.js'
import type { Code } from '../../syntax/code/index.js'
import type { ScannerRule } from '../../syntax/scanner/tree.js'
import { inlineNumbers } from '../runtime-text.js'
import type { Writer } from '../writer.js'
import { MATCHED_TEXT, returnOf, ScannerAction } from './actions.js'
import { labelsWithLineBreaks } from './line-breaks.js'
import type { Plan } from './plan.js'
import { ReturnResolver } from './returns.js'
import { findShortcuts, type Shortcuts } from './shortcuts.js'

const COUNT_LINES = 'yycountLinesIn(yyinput, yystart, yycursor)'

export type Outcome = 'skip' | SymbolId | ScannerAction

/** The end of a match: the statements that are the matcher's own, and an outcome that others may share. */
export interface Ending {
  readonly prelude: readonly string[]
  readonly outcome: Outcome
}

export class Outcomes {
  readonly actions = new Map<Code, ScannerAction>()
  /** By label, for the matchers that can win. */
  readonly endings = new Map<number, Ending>()
  /** With these, `yyscan` makes only one match, and `yywithShortcuts` goes on to the next. */
  readonly shortcuts: Shortcuts | undefined
  /** See runtime/scanner/lines.ts. */
  readonly countsLines: boolean
  readonly #plan: Plan
  readonly #rules = new Map<Outcome, Set<ScannerRule>>()
  readonly #leavesValues: boolean

  constructor(plan: Plan) {
    this.#plan = plan
    const { dfa, matchers } = plan.scanner
    const resolver = new ReturnResolver(plan)
    for (const code of plan.liveCode) {
      this.actions.set(code, new ScannerAction(code, plan.parseCode.has(code) ? [] : resolver.resolve(code), plan))
    }
    this.#leavesValues = [...this.actions.values()].some((action) => action.setsValue && action.maySkip)
    const winners = new Set(dfa.accepts)
    for (const [label, matcher] of matchers.entries()) if (winners.has(label)) this.#add(label, matcher)
    this.shortcuts = findShortcuts(plan, this)
    this.countsLines = this.shortcuts !== undefined && plan.grammar.locations
    for (const label of this.countsLines ? labelsWithLineBreaks(dfa) : []) {
      const ending = this.endings.get(label)
      if (ending) this.endings.set(label, { ...ending, prelude: [...ending.prelude, COUNT_LINES] })
    }
  }

  /** Whether any match can be followed by another in the same call. */
  get maySkip(): boolean {
    const outcomes = [...this.#rules.keys()]
    const skips = outcomes.some((outcome) => outcome === 'skip' || (typeof outcome === 'object' && outcome.maySkip))
    return skips || this.#plan.scanner.endRules.some((rule) => rule?.action && this.actions.get(rule.action)!.maySkip)
  }

  /** Whether a token's text must be stored as its value: the parser reads it, or a skipped match may have left one. */
  needsText(token: SymbolId): boolean {
    return this.#plan.keeper === 'locals' && (this.#leavesValues || this.#plan.valueIsRead(token))
  }

  write(out: Writer, outcome: Outcome): void {
    if (outcome === 'skip') {
      if (this.#plan.keeper !== 'locals') out.line('yylexeme.skip(yystart, yycursor)')
      if (this.shortcuts) out.line('yyinput.cursor = yycursor')
      out.line(this.#nextMatch)
    } else if (typeof outcome === 'number') {
      this.writeTake(out, this.needsText(outcome))
      out.line(returnOf(this.#plan.grammar.symbols[outcome]))
    } else {
      for (const { span } of this.#rules.get(outcome)!) out.comment(textOf(span))
      this.writeTake(out, false)
      outcome.write(out, this.#nextMatch, (token) => this.needsText(token))
    }
  }

  /** Makes the match the input's current token. */
  writeTake(out: Writer, withText: boolean): void {
    if (this.#plan.keeper === 'locals') out.line('yyinput.cursor = yyinput.end = yycursor')
    else out.line('yylexeme.take(yystart, yycursor)')
    if (withText) out.line(`yyinput.value = ${MATCHED_TEXT}`)
  }

  writeNoMatch(out: Writer): void {
    out.comment('No rule matches')
    out.line('yycursor = yystart + (yysource.codePointAt(yystart)! > 0xffff ? 2 : 1)')
    if (this.countsLines) out.line(COUNT_LINES)
    if (this.#plan.uses.has('yymore')) out.line('yylexeme.continues = false')
    if (this.#plan.scanner.syntax.options.debug) out.line('yytraceMatch(yylexeme, 0, yystart, yycursor)')
    this.write(out, INVALID_TOKEN)
  }

  /** An `<<EOF>>` action that gives no token ends the input, unless it has left the scanner something else to do. */
  writeEnd(out: Writer): void {
    const { scanner, uses } = this.#plan
    if (uses.has('yymore')) out.line('yylexeme.continues = false')
    if (scanner.syntax.options.debug) out.line('yytraceEnd(yyinput)')
    this.writeTake(out, false)
    const conditionsOf = new Map<ScannerAction, number[]>()
    for (const [condition, rule] of scanner.endRules.entries()) {
      const action = rule?.action && this.actions.get(rule.action)
      if (action) addToGroup(conditionsOf, action, condition)
    }
    if (conditionsOf.size > 0) this.#writeEndRules(out, conditionsOf)
    out.line(`return ${END_TOKEN}`)
  }

  /** The statement that goes on to the next match. */
  get #nextMatch(): string {
    return this.shortcuts ? inlineNumbers('return YY_SKIPPED') : 'continue yynext'
  }

  #writeEndRules(out: Writer, conditionsOf: ReadonlyMap<ScannerAction, number[]>): void {
    const goesOn = [...conditionsOf.keys()].some(({ maySkip }) => maySkip)
    out.line('const yybefore = yyinput.condition')
    out.block(`${goesOn ? 'yyending: ' : ''}switch (yybefore)`, () => {
      for (const [action, conditions] of conditionsOf) {
        out.block(caseLabels(conditions), () => {
          if (action.repeatsItself) out.line(`if (yyendsAgain(yyinput)) return ${END_TOKEN}`)
          action.write(out, 'break yyending', (token) => this.needsText(token))
        })
      }
    })
    const putBack = this.#plan.uses.has('unput') ? ' || yyinput.cursor < yylexeme.source.length' : ''
    if (goesOn) out.line(`if (yyinput.condition !== yybefore${putBack}) ${this.#nextMatch}`)
  }

  #add(label: number, { rule, token, cut }: Matcher): void {
    const action = rule.action && this.actions.get(rule.action)
    const outcome = token ?? action?.constant ?? action ?? 'skip'
    const prelude = cut ? [`yycursor = ${cutExpression(cut, label)}`] : []
    if (this.#plan.scanner.syntax.options.debug) {
      prelude.push(`yytraceMatch(yylexeme, ${rule.span.file.position(rule.span.start).line}, yystart, yycursor)`)
    }
    this.endings.set(label, { prelude, outcome })
    this.#rules.set(outcome, (this.#rules.get(outcome) ?? new Set()).add(rule))
  }
}

export function caseLabels(values: readonly number[]): string {
  return values.map((value) => `case ${value}:`).join(' ')
}

function cutExpression(cut: Cut, label: number): string {
  if (cut.kind === 'search')
    return `yyheadEnd(yyinput, yycut${label}, ${cut.trailMayBeEmpty}, yysource, yystart, yycursor)`
  const [from, sign] = cut.kind === 'head' ? ['yystart', '+'] : ['yycursor', '-']
  return cut.wide ? `yystep(yysource, ${from}, ${sign}${cut.length})` : `${from} ${sign} ${cut.length}`
}
