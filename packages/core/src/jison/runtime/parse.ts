import { yyfirstReducing, yyfirstState, yygotoOf, yylengths, yylhs } from '../../runtime/emitted.js'
import { yyjisonPlaced } from './place.js'
import { yyjisonAction } from './tables.js'
import { YYJISON_END, YYJisonTokens } from './tokens.js'
import type { YYJisonGrammar, YYJisonLocation, YYJisonParser, YYJisonResult } from './types.js'

export const YYJISON_ERROR = 2

/** After an error, this many tokens have to be shifted before another is reported. */
export const YYJISON_QUIET_TOKENS = 3

/**
 * One call of `parse`. Actions can see when a token is read, and messages show in which state an
 * error is found, so both are as in Jison's parsers.
 */
export class YYJisonParse {
  readonly parser: YYJisonParser
  readonly grammar: YYJisonGrammar
  readonly parameters: unknown[]
  readonly tokens: YYJisonTokens
  /** Someone has wrapped `performAction`, and so may want to see every rule, with its locations. */
  readonly watched: boolean
  readonly locating: boolean
  readonly states: number[]
  readonly values: unknown[] = [null]
  readonly locations: YYJisonLocation[]
  readonly result: YYJisonResult = { $: undefined }
  lookahead: unknown = undefined
  /** The real lookahead, while `error` stands in for it. */
  suspended: unknown = undefined
  quiet = 0

  constructor(parser: YYJisonParser, grammar: YYJisonGrammar, input: unknown, parameters: unknown[]) {
    this.parser = parser
    this.grammar = grammar
    this.parameters = parameters
    this.tokens = new YYJisonTokens(parser, input, grammar.tokenStack)
    this.watched = parser.performAction !== grammar.performAction
    this.locating = grammar.locations || this.watched
    this.states = [yyfirstState]
    this.locations = [this.tokens.location]
  }

  run(): unknown {
    const { states, tokens } = this
    const { tables } = this.grammar
    const ruleCount = yylengths.length
    // Only a grammar in which a symbol derives itself can reduce more often than this between two
    // tokens.
    let reductionsLeft = 1000 * ruleCount
    for (;;) {
      const state = states[states.length - 1]!
      const action =
        state >= yyfirstReducing
          ? -state
          : yyjisonAction(tables, state, (this.lookahead ??= tokens.read())) || this.recover()
      if (action > 0) {
        this.shift(action)
        reductionsLeft = (1000 + states.length) * ruleCount
        continue
      }
      const reduction = -action - yyfirstReducing
      if (yylhs[reduction] === 0) return true
      if (--reductionsLeft < 0) throw new Error('The parser is not advancing: a symbol of the grammar derives itself.')
      const returned = this.reduce(reduction)
      if (returned !== undefined) return returned
    }
  }

  shift(state: number): void {
    const { tokens, suspended } = this
    this.states.push(state)
    this.values.push(tokens.lexer.yytext)
    if (this.locating) this.locations.push(tokens.lexer.yylloc)
    this.lookahead = suspended
    this.suspended = undefined
    if (suspended !== undefined) return
    tokens.remember()
    if (this.quiet > 0) this.quiet--
  }

  /** Returns what the action returned, which ends the parse. */
  reduce(reduction: number): unknown {
    const { states, values, locations, result, locating } = this
    const { tables } = this.grammar
    const length = yylengths[reduction]!
    result.$ = length === 0 ? undefined : values[values.length - length]
    if (locating) result._$ = this.locate(length)
    const returned =
      tables.jisonHasAction[reduction] || this.watched ? this.perform(tables.jisonRules[reduction]!) : undefined
    for (let count = 0; count < length; count++) this.pop()
    states.push(yygotoOf(states[states.length - 1]!, yylhs[reduction]!))
    values.push(result.$)
    if (locating) locations.push(result._$!)
    return returned
  }

  perform(rule: number): unknown {
    const { parser, result, values, locations, parameters } = this
    const { text, length, line, yy } = this.tokens
    return parameters.length === 0
      ? parser.performAction.call(result, text, length, line, yy, rule, values, locations)
      : parser.performAction.call(result, text, length, line, yy, rule, values, locations, ...parameters)
  }

  /** An empty rule gets the location of the symbol before it. */
  locate(length: number): YYJisonLocation {
    const { locations } = this
    const first = locations[locations.length - (length || 1)]!
    const last = locations[locations.length - 1]!
    const location: YYJisonLocation = {
      first_line: first.first_line,
      last_line: last.last_line,
      first_column: first.first_column,
      last_column: last.last_column,
    }
    if (first.range && last.range) location.range = [first.range[0], last.range[1]]
    return location
  }

  pop(): void {
    this.states.pop()
    this.values.pop()
    if (this.locating) this.locations.pop()
  }

  /** Reports the error, goes back to a state that takes `error`, and returns its action for that token. */
  recover(): number {
    const { states, tokens, grammar } = this
    grammar.recover?.(this)
    let top = grammar.recovers ? states.length - 1 : -1
    while (top >= 0 && yyjisonAction(grammar.tables, states[top]!, YYJISON_ERROR) === 0) top--
    const message = this.quiet === 0 ? this.report(top >= 0) : undefined
    if (this.quiet === YYJISON_QUIET_TOKENS) {
      // Nothing has been shifted since the last error, so this token has to go.
      if (this.lookahead === YYJISON_END || this.suspended === YYJISON_END) {
        throw this.placed(new Error('Parsing halted while starting to recover from another error.'))
      }
      tokens.remember()
      this.lookahead = tokens.read()
    }
    if (top < 0) throw this.placed(new Error(message ?? 'Parsing halted. No suitable error recovery rule available.'))
    while (states.length > top + 1) this.pop()
    this.suspended = this.lookahead === YYJISON_ERROR ? undefined : this.lookahead
    this.lookahead = YYJISON_ERROR
    this.quiet = YYJISON_QUIET_TOKENS
    return yyjisonAction(grammar.tables, states[top]!, YYJISON_ERROR)
  }

  report(recoverable: boolean): string {
    const { parser, grammar, lookahead } = this
    const { lexer, line, location } = this.tokens
    const state = this.states[this.states.length - 1]!
    const expected = Object.entries(parser.terminals_)
      .filter(([number]) => Number(number) > YYJISON_ERROR && yyjisonAction(grammar.tables, state, Number(number)))
      .map(([, name]) => `'${name}'`)
    const token = (typeof lookahead === 'number' && parser.terminals_[lookahead]) || lookahead
    const found = `'${String(token)}'`
    const message = lexer.showPosition
      ? `Parse error on line ${line + 1}:\n${lexer.showPosition()}\nExpecting ${expected.join(', ')}, got ${found}`
      : `Parse error on line ${line + 1}: Unexpected ${lookahead === YYJISON_END ? 'end of input' : found}`
    const hash = { text: lexer.match, token, line: lexer.yylineno, loc: location, expected }
    parser.parseError(message, this.placed(grammar.recovers ? { ...hash, recoverable } : hash))
    return message
  }

  /** Says where the lookahead is. The end of the input has no match of its own, and follows the last. */
  placed<Report extends object>(report: Report): Report {
    return yyjisonPlaced(report, this.tokens.lexer.yylloc, this.lookahead === YYJISON_END ? 'end' : 'start')
  }
}
