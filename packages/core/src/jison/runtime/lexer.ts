import { YYJisonInput } from './input.js'
import { yyjisonPlaced } from './place.js'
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
  declare _rules: readonly YYJisonRule[]
  /** The condition that was last in force, which saves looking its name up for every token. */
  declare _conditionName: string | undefined
  declare _condition: YYJisonCondition
  /** The last rule that matched, and where. */
  declare _matchedRule: number
  declare _matchedAt: number
  declare _stalls: number

  constructor(
    options: YYJisonInput['options'],
    rules: readonly YYJisonRule[],
    conditions: Record<string, YYJisonCondition>,
    performAction: YYJisonLexerAction,
  ) {
    super()
    Object.assign(this, { EOF: YYJISON_END, options, _rules: rules, conditions, performAction })
  }

  override setInput(input: unknown, yy?: YYJisonShared): this {
    super.setInput(input, yy)
    this.conditionStack = ['INITIAL']
    this.done = this._backtrack = false
    this._conditionName = 'INITIAL'
    this._condition = this.conditions.INITIAL!
    this._matchedRule = -1
    this._matchedAt = this._stalls = 0
    return this
  }

  get rules(): RegExp[] {
    return this._rules.map(({ pattern }) => new RegExp(`^(?:${pattern.source})`, pattern.flags.replace('y', '')))
  }

  /** The last match with its groups. Few actions ask for it, so it is made by matching again. */
  get matches(): RegExpExecArray | null | undefined {
    const pattern = this._rules[this._matchedRule]?.pattern
    if (pattern) pattern.lastIndex = 0
    return pattern?.exec(this._source.slice(this._matchedAt))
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
    const rest = this._source.length - this._position
    // At the end the rules are tried one last time, for the sake of <<EOF>>.
    if (rest === 0) this.done = true
    const candidates = this._candidates(rest === 0 ? 0 : this._source.charCodeAt(this._position) + 1)
    const token = this.options.backtrack_lexer ? this._matchUntilAccepted(candidates) : this._match(candidates)
    if (this._source.length - this._position !== rest) this._stalls = 0
    else if (++this._stalls > YYJISON_MAX_STALLS) throw new Error(this._describe('The lexer is not advancing.'))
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
    return this._currentCondition().rules
  }

  reject(): unknown {
    if (!this.options.backtrack_lexer) return this._report('reject() needs %options backtrack_lexer.')
    this._backtrack = true
    return this
  }

  _currentCondition(): YYJisonCondition {
    const name = this.conditionStack[this.conditionStack.length - 1] || 'INITIAL'
    if (name !== this._conditionName) {
      if (!Object.hasOwn(this.conditions, name)) throw new Error(this._describe(`Unknown start condition ${name}.`))
      this._conditionName = name
      this._condition = this.conditions[name]!
    }
    return this._condition
  }

  _candidates(key: number): readonly number[] {
    const condition = this._currentCondition()
    return ((condition.candidates ??= [])[key] ??= yyjisonRulesStarting(this._rules, condition, key))
  }

  /** Where the rule's match at the position ends, or -1. */
  _matchEnd(rule: number): number {
    const { pattern, single, looksBack } = this._rules[rule]!
    const start = this._position
    if (single) return start + 1
    pattern.lastIndex = looksBack ? 0 : start
    if (!pattern.test(looksBack ? this._input : this._source)) return -1
    return looksBack ? start + pattern.lastIndex : pattern.lastIndex
  }

  /** The first rule that matches wins; with `%options flex`, the first of the longest. */
  _match(candidates: readonly number[]): unknown {
    let best = -1
    let bestEnd = -1
    for (let index = 0; index < candidates.length; index++) {
      const end = this._matchEnd(candidates[index]!)
      if (end <= bestEnd) continue
      best = candidates[index]!
      bestEnd = end
      if (!this.options.flex) break
    }
    return best < 0 ? this._matchNothing() : this._perform(best, bestEnd)
  }

  /** Runs each rule that matches, in order, until one does not call `reject()`. */
  _matchUntilAccepted(candidates: readonly number[]): unknown {
    for (const rule of candidates) {
      const end = this._matchEnd(rule)
      if (end < 0) continue
      const { yytext, yyleng, yylineno, yylloc, match, offset, done, _more, _source, _position, _earlier, _mark } = this
      const conditionStack = [...this.conditionStack]
      this._backtrack = false
      const token = this._perform(rule, end)
      if (token || !this._backtrack) return token
      Object.assign(this, { yytext, yyleng, yylineno, yylloc, match, offset, done, _more })
      Object.assign(this, { _source, _position, _earlier, _mark, conditionStack })
    }
    return this._matchNothing()
  }

  _perform(rule: number, end: number): unknown {
    this._matchedRule = rule
    this._matchedAt = this._position
    this._advance(end)
    const token = this.performAction(this.yy, this, rule, this._conditionName!)
    if (this.done && this._position < this._source.length) this.done = false
    return token || false
  }

  _matchNothing(): unknown {
    if (!this._more) this.yytext = this.match = ''
    const rest = this._input.length
    if (rest === 0) return this.EOF
    const depth = this.conditionStack.length
    const token = this._report('Unrecognized text.')
    // A handler that returns has to change something, or the same error would come again and again.
    if (token || this._input.length !== rest || this.conditionStack.length !== depth) return token
    throw new Error(this._describe('Unrecognized text.'))
  }

  _report(problem: string): unknown {
    const hash = { text: '', token: null, line: this.yylineno }
    return this.parseError(this._describe(problem), yyjisonPlaced(hash, this.yylloc, 'end'))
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
