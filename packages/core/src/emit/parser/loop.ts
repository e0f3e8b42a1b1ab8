import { isAcceptRule } from '../../automaton/items.js'
import type { Rule } from '../../grammar/grammar.js'
import { deadEndsOf, usedStates } from '../tables/index.js'
import type { ParserState } from '../tables/numbering.js'
import type { Writer } from '../writer.js'
import { writeStackFunction } from './action-functions.js'
import { writeAction } from './action.js'
import { describeRule } from './describe.js'
import type { ParserPlan } from './plan.js'
import { namesLocation } from './rule-location.js'

/**
 * Writes `yyrun`: the loop of runtime/interpret.ts, made for one grammar. The parser's state is in local variables,
 * and each rule is a case that knows its length and its goto.
 */
export function writeLoop(out: Writer, plan: ParserPlan): void {
  writeStackFunction(out, 'yyrun(yyp: YYParser): number', (body) => new LoopWriter(body, plan).write())
}

class LoopWriter {
  readonly #out: Writer
  readonly #plan: ParserPlan
  /** The token read ahead. Macros look for it in the parser. */
  readonly #symbol: string
  /** Empty reductions overwrite states, which an error has to have back. */
  readonly #logs: boolean
  /**
   * A rule ends where the top symbol does, so that is kept in a variable, `yyend`. Like the top state it reaches the
   * stack only when it is covered, and then only if anything will look for it there.
   */
  readonly #stacksEnds: boolean

  constructor(out: Writer, plan: ParserPlan) {
    this.#out = out
    this.#plan = plan
    this.#symbol = plan.macros.size > 0 ? 'yyp.symbol' : 'yysymbol'
    this.#logs = !plan.isLr0 && plan.tables.lengths.includes(0)
    this.#stacksEnds =
      plan.locations && (plan.recovers || plan.grammar.rules.some((rule) => namesLocation(rule, 'symbol')))
  }

  write(): void {
    const out = this.#out
    const { firstReducing } = this.#plan.tables.numbering
    const symbol = this.#symbol === 'yysymbol' ? ', symbol: yysymbol' : ''
    out.line(`let { maxDepth: yylimit, top: yytop, state: yystate${symbol} } = yyp`)
    out.line('let yystatus = YY_STUCK')
    if (!this.#plan.isLr0) out.line('let yymarkTop = yytop, yymarkState = yystate')
    if (this.#logs) out.line('let yylogged = 0')
    if (this.#plan.locations) out.line(`let yyend: YYPoint = ${this.#savedEnd}!`)
    out.block('yyloop: for (;;)', () => {
      this.#writeStop('yytop >= yylimit', 'YY_EXHAUSTED')
      if (!this.#plan.isLr0) out.line('let yyreduction = yystate')
      out.block(`if (yystate < ${firstReducing})`, () => this.#writeStep(firstReducing))
      out.block(`switch (${this.#plan.isLr0 ? 'yystate' : 'yyreduction'})`, () => this.#writeCases())
    })
    this.#writeSave()
    out.line('return yystatus')
  }

  #writeStop(condition: string, status: string): void {
    this.#out.block(`if (${condition})`, () => this.#out.line(`yystatus = ${status}`).line('break'))
  }

  /** Reads a token if need be, and shifts it or chooses a reduction. */
  #writeStep(firstReducing: ParserState): void {
    const out = this.#out
    const symbol = this.#symbol
    const { isLr0 } = this.#plan
    out.block(`if (${symbol} < 0)`, () => {
      if (!isLr0) out.line('yymarkTop = yytop').line('yymarkState = yystate')
      if (this.#logs) out.line('yylogged = 0')
      for (const state of deadEndsOf(this.#plan.tables)) out.line(`if (yystate === ${state}) break`)
      out.line(`${symbol} = yyp.read(yyp)`)
      this.#writeStop(`${symbol} < 0`, 'YY_WAITING')
      if (!isLr0) out.line(`if (${symbol} === YY_ERROR) break`)
    })
    out.line(`const yyaction = ${this.#plan.tables.layout.action('yystate', symbol)}`)
    const shift = (): void => {
      this.#writePush('yyp.value')
      if (this.#plan.locations) out.line('yystarts[yytop] = yyp.start').line('yyend = yyp.end')
      if (this.#plan.recovers) out.line('if (yyp.quiet > 0) yyp.quiet--')
      out.line(`${symbol} = -1`).line(`${isLr0 ? '' : 'yyreduction = '}yystate = yyaction`)
      out.line(`if (yystate < ${firstReducing}) continue`)
    }
    out.block('if (yyaction > 0)', shift, `} else ${isLr0 ? 'break' : 'yyreduction = 0 - yyaction'}`)
  }

  #writePush(value: string): void {
    if (this.#stacksEnds) this.#out.line('yyends[yytop] = yyend')
    this.#out.line('yystates[yytop++] = yystate').line(`yyvalues[yytop] = ${value}`)
  }

  /** Where `yyend` waits while the loop is stopped. */
  get #savedEnd(): string {
    return this.#stacksEnds ? 'yyends[yytop]' : 'yyends[0]'
  }

  #writeCases(): void {
    const { grammar, tables } = this.#plan
    const { firstReducing, rules } = tables.numbering
    const used = usedStates(tables)
    const reducers = grammar.rules.map((): ParserState[] => [])
    rules.forEach((rule, index) => reducers[rule].push(firstReducing + index))
    for (const rule of grammar.rules) {
      const labels = reducers[rule.id].filter((state) => used.has(state)).map((state) => `case ${state}:`)
      // An action that conflicts have made unreachable is still checked.
      if (labels.length === 0 && !rule.action) continue
      this.#out.comment(describeRule(grammar, rule))
      this.#out.block(labels.join(' ') || `case ${-rule.id}:`, () => {
        if (isAcceptRule(grammar, rule.id)) this.#writeAccept()
        else this.#writeReduction(rule)
      })
    }
    this.#out.line('default: break yyloop')
  }

  #writeAccept(): void {
    if (this.#plan.grammar.settings.actions !== 'none') this.#out.line('yyp.result = yyvalues[yytop - 1]')
    this.#out.line('return YY_ACCEPTED')
  }

  #writeReduction(rule: Rule): void {
    const out = this.#out
    const { length } = rule.rhs
    if (length === 0) {
      if (this.#logs) {
        out.block('if (yytop < yymarkTop)', () => {
          out.line('yyp.log[yylogged++] = yytop').line('yyp.log[yylogged++] = yystates[yytop]!')
        })
      }
      this.#writePush('undefined')
      if (this.#plan.locations) out.line('yystarts[yytop] = yyend')
    } else if (length > 1) {
      out.line(`yytop -= ${length - 1}`)
    }
    const role = rule.isPredicate ? 'predicate' : 'rule'
    if (rule.action) writeAction(out, this.#plan, rule.action, { length, locationSlot: 0, lastEnd: 'yyend', role })
    this.#writeGoto(rule.lhs - this.#plan.grammar.tokenCount)
    out.line('continue')
  }

  #writeGoto(nonterminal: number): void {
    const { gotos, layout } = this.#plan.tables
    if (gotos.columns[nonterminal].indexes.length === 0) this.#out.line(`yystate = ${gotos.defaults[nonterminal]}`)
    else this.#out.line('yystate = yystates[yytop - 1]!').line(`yystate = ${layout.goto('yystate', nonterminal)}`)
  }

  #writeSave(): void {
    const out = this.#out
    out.line('yyp.top = yytop').line('yyp.state = yystate')
    if (this.#symbol === 'yysymbol') out.line('yyp.symbol = yysymbol')
    if (!this.#plan.isLr0) out.line('yyp.markTop = yymarkTop').line('yyp.markState = yymarkState')
    if (this.#plan.locations) out.line(`${this.#savedEnd} = yyend`)
    if (this.#logs) out.line('yyp.log.length = yylogged')
  }
}
