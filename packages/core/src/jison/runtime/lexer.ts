import { YYJisonInput } from './input.js'
import { YYJISON_END } from './tokens.js'
import type { YYJisonShared } from './types.js'

/** How often in a row the lexer may stay where it is. Closing many indented blocks at once takes a few. */
export const YYJISON_MAX_STALLS = 100_000

export interface YYJisonRule {
  /** Sticky. */
  readonly pattern: RegExp
  /** The characters that a match can start with. Absent if a match may be empty. */
  readonly first: RegExp | undefined
  /** Any of `first` is a whole match. */
  readonly single: boolean
  /** The pattern must not see the text before the token. */
  readonly looksBack: boolean
}

export interface YYJisonCondition {
  readonly rules: readonly number[]
  readonly inclusive: boolean
  /** By the code of the next character plus one (0 at the end): the rules worth trying. Filled in on demand. */
  candidates?: (readonly number[] | undefined)[]
}

export type YYJisonLexerAction = (yy: YYJisonShared, lexer: unknown, rule: number, condition: string) => unknown

export function yyjisonRule(pattern: RegExp, first?: RegExp, kind?: 'single' | 'looks back'): YYJisonRule {
  return { pattern, first, single: kind === 'single', looksBack: kind === 'looks back' }
}

export class YYJisonLexer extends YYJisonInput {
  declare EOF: number
  declare performAction: YYJisonLexerAction
  declare conditions: Record<string, YYJisonCondition>
  declare conditionStack: string[]
  declare done: boolean
  declare _backtrack: boolean
  declare yyrules: readonly YYJisonRule[]
  /** The condition that was last in force, which saves looking its name up for every token. */
  declare yyconditionName: string | undefined
  declare yycondition: YYJisonCondition
  /** The last rule that matched, and where. */
  declare yymatchedRule: number
  declare yymatchedAt: number
  declare yystalls: number

  constructor(
    options: YYJisonInput['options'],
    rules: readonly YYJisonRule[],
    conditions: Record<string, YYJisonCondition>,
    performAction: YYJisonLexerAction,
  ) {
    super()
    Object.assign(this, { EOF: YYJISON_END, options, yyrules: rules, conditions, performAction })
  }

  override setInput(input: unknown, yy?: YYJisonShared): this {
    super.setInput(input, yy)
    this.conditionStack = ['INITIAL']
    this.done = this._backtrack = false
    this.yyconditionName = 'INITIAL'
    this.yycondition = this.conditions.INITIAL!
    this.yymatchedRule = -1
    this.yymatchedAt = this.yystalls = 0
    return this
  }

  get rules(): RegExp[] {
    return this.yyrules.map(({ pattern }) => new RegExp(`^(?:${pattern.source})`, pattern.flags.replace('y', '')))
  }

  /** The last match with its groups. Few actions ask for it, so it is made by matching again. */
  get matches(): RegExpExecArray | null | undefined {
    const pattern = this.yyrules[this.yymatchedRule]?.pattern
    if (pattern) pattern.lastIndex = 0
    return pattern?.exec(this.yysource.slice(this.yymatchedAt))
  }

  lex(): unknown {
    for (;;) {
      const token = this.next()
      if (token) return token
    }
  }

  /** Matches once. The result is false if the text was skipped. */
  next(): unknown {
    if (this.done) return this.EOF
    const rest = this.yysource.length - this.yyposition
    // At the end the rules are tried one last time, for the sake of <<EOF>>.
    if (rest === 0) this.done = true
    const candidates = this.yycandidates(rest === 0 ? 0 : this.yysource.charCodeAt(this.yyposition) + 1)
    const token = this.options.backtrack_lexer ? this.yymatchUntilAccepted(candidates) : this.yymatch(candidates)
    if (this.yysource.length - this.yyposition !== rest) this.yystalls = 0
    else if (++this.yystalls > YYJISON_MAX_STALLS) throw new Error(this.yydescribe('The lexer is not advancing.'))
    return token
  }

  begin(condition: string): void {
    this.conditionStack.push(condition)
  }

  pushState(condition: string): void {
    this.begin(condition)
  }

  popState(): string | undefined {
    return this.conditionStack.length > 1 ? this.conditionStack.pop() : this.conditionStack[0]
  }

  topState(depth = 0): string {
    return this.conditionStack[this.conditionStack.length - 1 - Math.abs(depth)] ?? 'INITIAL'
  }

  stateStackSize(): number {
    return this.conditionStack.length
  }

  _currentRules(): readonly number[] {
    return this.yycurrentCondition().rules
  }

  reject(): unknown {
    if (!this.options.backtrack_lexer) return this.yyreport('reject() needs %options backtrack_lexer.')
    this._backtrack = true
    return this
  }

  yycurrentCondition(): YYJisonCondition {
    const name = this.conditionStack[this.conditionStack.length - 1] || 'INITIAL'
    if (name !== this.yyconditionName) {
      if (!Object.hasOwn(this.conditions, name)) throw new Error(this.yydescribe(`Unknown start condition ${name}.`))
      this.yyconditionName = name
      this.yycondition = this.conditions[name]!
    }
    return this.yycondition
  }

  yycandidates(key: number): readonly number[] {
    const condition = this.yycurrentCondition()
    return ((condition.candidates ??= [])[key] ??= yyjisonRulesStarting(this.yyrules, condition, key))
  }

  /** Where the rule's match at the position ends, or -1. */
  yymatchEnd(rule: number): number {
    const { pattern, single, looksBack } = this.yyrules[rule]!
    const start = this.yyposition
    if (single) return start + 1
    pattern.lastIndex = looksBack ? 0 : start
    if (!pattern.test(looksBack ? this._input : this.yysource)) return -1
    return looksBack ? start + pattern.lastIndex : pattern.lastIndex
  }

  /** The first rule that matches wins; with `%options flex`, the first of the longest. */
  yymatch(candidates: readonly number[]): unknown {
    let best = -1
    let bestEnd = -1
    for (let index = 0; index < candidates.length; index++) {
      const end = this.yymatchEnd(candidates[index]!)
      if (end <= bestEnd) continue
      best = candidates[index]!
      bestEnd = end
      if (!this.options.flex) break
    }
    return best < 0 ? this.yymatchNothing() : this.yyperform(best, bestEnd)
  }

  /** Runs each rule that matches, in order, until one does not call `reject()`. */
  yymatchUntilAccepted(candidates: readonly number[]): unknown {
    for (const rule of candidates) {
      const end = this.yymatchEnd(rule)
      if (end < 0) continue
      const { yytext, yyleng, yylineno, yylloc, match, offset, done, _more, yysource, yyposition, yyearlier, yymark } =
        this
      const conditionStack = [...this.conditionStack]
      this._backtrack = false
      const token = this.yyperform(rule, end)
      if (token || !this._backtrack) return token
      Object.assign(this, { yytext, yyleng, yylineno, yylloc, match, offset, done, _more })
      Object.assign(this, { yysource, yyposition, yyearlier, yymark, conditionStack })
    }
    return this.yymatchNothing()
  }

  yyperform(rule: number, end: number): unknown {
    this.yymatchedRule = rule
    this.yymatchedAt = this.yyposition
    this.yyadvance(end)
    const token = this.performAction(this.yy, this, rule, this.yyconditionName!)
    if (this.done && this.yyposition < this.yysource.length) this.done = false
    return token || false
  }

  yymatchNothing(): unknown {
    if (!this._more) this.yytext = this.match = ''
    const rest = this._input.length
    if (rest === 0) return this.EOF
    const depth = this.conditionStack.length
    const token = this.yyreport('Unrecognized text.')
    // A handler that returns has to change something, or the same error would come again and again.
    if (token || this._input.length !== rest || this.conditionStack.length !== depth) return token
    throw new Error(this.yydescribe('Unrecognized text.'))
  }

  yyreport(problem: string): unknown {
    return this.parseError(this.yydescribe(problem), { text: '', token: null, line: this.yylineno })
  }
}

export function yyjisonRulesStarting(
  rules: readonly YYJisonRule[],
  condition: YYJisonCondition,
  key: number,
): number[] {
  const character = key === 0 ? '' : String.fromCharCode(key - 1)
  return condition.rules.filter((rule) => rules[rule]!.first?.test(character) ?? true)
}
