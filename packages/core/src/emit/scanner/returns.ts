// An action returns a token's type, such as `NUM` or `'+'`, and the parser wants its symbol's
// number. For most `return` statements that can be worked out here, and need not be looked up at
// run time.
import type { Identifier, Node, ReturnStatement } from '@babel/types'
import { closest, didYouMean } from '../../diagnostics/suggest.js'
import { END_TOKEN, INVALID_TOKEN, type GrammarSymbol, type SymbolId } from '../../grammar/grammar.js'
import { branchesOf } from '../../grammar/token-values.js'
import {
  isFree,
  rangeOf,
  returnsIn,
  sourceOf,
  spanIn,
  stringValue,
  unwrapped,
  type Code,
} from '../../syntax/code/index.js'
import { GLOBAL_VALUES, RESERVED_WORDS } from '../../syntax/reserved-names.js'
import { inputTokens, tokenTypes } from '../token-constants.js'
import type { Plan } from './plan.js'

export interface TokenReturn {
  readonly statement: ReturnStatement
  readonly result: SymbolId | 'nothing' | 'computed'
}

/** Works out what the returns of actions give, and reports those that cannot be meant. */
export class ReturnResolver {
  readonly #plan: Plan
  readonly #types: ReadonlyMap<number | string, SymbolId>
  readonly #identifiers: ReadonlyMap<string | undefined, GrammarSymbol>

  constructor(plan: Plan) {
    this.#plan = plan
    this.#types = tokenTypes(plan.grammar)
    const tokens = inputTokens(plan.grammar)
    this.#identifiers = new Map(tokens.map((token) => [token.identifier, token]))
  }

  resolve(code: Code): TokenReturn[] {
    return returnsIn(code).map((statement) => {
      const { argument } = statement
      if (!argument) return { statement, result: 'nothing' }
      const branches = branchesOf(argument)
      const hasOneValue = branches[0] === unwrapped(argument)
      if (hasOneValue) return { statement, result: this.#resultOf(branches[0], code) }
      for (const branch of branches) this.#checkBranch(branch, code)
      return { statement, result: 'computed' }
    })
  }

  #resultOf(value: Node, code: Code): TokenReturn['result'] {
    if (value.type === 'NullLiteral') return 'nothing'
    if (value.type === 'Identifier') {
      return isFree(code, value) ? this.#resultOfName(value, code) : 'computed'
    }
    if (value.type === 'CallExpression') {
      return this.#isTermination(value.callee, code) ? END_TOKEN : 'computed'
    }
    const type = value.type === 'NumericLiteral' ? value.value : stringValue(value)
    if (type === undefined) return 'computed'
    const symbol = this.#symbolOf(type)
    if (symbol !== undefined) return symbol
    if (type !== 'error') this.#warnOfStranger(value, code)
    return INVALID_TOKEN
  }

  /**
   * One of the values of `return a ? B : C`. A name in capitals that means nothing would throw,
   * perhaps only rarely.
   */
  #checkBranch(value: Node, code: Code): void {
    if (value.type !== 'Identifier' || !isFree(code, value)) return
    const { name } = value
    const looksLikeToken = /^[A-Z][A-Z\d_]*$/.test(name)
    const isDefined = this.#plan.constants.has(name) || this.#isKnown(name)
    if (looksLikeToken && !isDefined) this.#warnOfStranger(value, code)
  }

  #warnOfStranger(value: Node, code: Code): void {
    const { scanner, diagnostics } = this.#plan
    const message = `${sourceOf(code, value)} is not a token of the grammar`
    const span = spanIn(code, rangeOf(value))
    if (scanner.syntax.options.warn) diagnostics.warn('other', span, message)
  }

  #isTermination(callee: Node, code: Code): boolean {
    const isNamed = callee.type === 'Identifier' && callee.name === 'yyterminate'
    return isNamed && isFree(code, callee) && !this.#plan.ownNames.has(callee.name)
  }

  #symbolOf(type: number | string): SymbolId | undefined {
    const symbol = this.#types.get(type)
    const isCharacter = typeof type === 'string' && /^.$/su.test(type)
    if (symbol === undefined || !isCharacter) return symbol
    return this.#plan.grammar.symbols[symbol].character === type ? symbol : undefined
  }

  #resultOfName(node: Identifier, code: Code): TokenReturn['result'] {
    const { constants, ownNames, diagnostics, grammar } = this.#plan
    const { name } = node
    const { tokenPrefix } = grammar.settings
    const span = spanIn(code, rangeOf(node))
    if (constants.has(name) && !ownNames.has(name)) return constants.get(name)!.id
    if (this.#identifiers.has(name) && tokenPrefix === '') {
      const notes = [{ message: `write return '${name}', or set %define api.token.prefix` }]
      const message = `${name} means something else here, so it is no token constant`
      diagnostics.error(span, message, { notes })
    } else if (!this.#isKnown(name)) {
      const lacksPrefix = this.#identifiers.has(name)
      const suggestion = lacksPrefix ? tokenPrefix + name : closest(name, constants.keys())
      diagnostics.error(span, `${name} is not a token of the grammar${didYouMean(suggestion)}`)
    }
    return name === 'undefined' ? 'nothing' : 'computed'
  }

  #isKnown(name: string): boolean {
    if (/^(?:yy|YY)/.test(name)) return true
    return this.#plan.ownNames.has(name) || GLOBAL_VALUES.has(name) || RESERVED_WORDS.has(name)
  }
}
