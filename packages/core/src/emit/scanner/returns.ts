// An action returns a token's type, and the parser wants its symbol. Mostly one can be told from the other right here.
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
    this.#identifiers = new Map(inputTokens(plan.grammar).map((token) => [token.identifier, token]))
  }

  resolve(code: Code): TokenReturn[] {
    return returnsIn(code).map((statement) => {
      const { argument } = statement
      if (!argument) return { statement, result: 'nothing' }
      const branches = branchesOf(argument)
      if (branches[0] === unwrapped(argument)) return { statement, result: this.#resultOf(branches[0], code) }
      for (const branch of branches) this.#checkBranch(branch, code)
      return { statement, result: 'computed' }
    })
  }

  #resultOf(value: Node, code: Code): TokenReturn['result'] {
    if (value.type === 'NullLiteral') return 'nothing'
    if (value.type === 'Identifier') return isFree(code, value) ? this.#resultOfName(value, code) : 'computed'
    if (value.type === 'CallExpression') return this.#isTermination(value.callee, code) ? END_TOKEN : 'computed'
    const type = value.type === 'NumericLiteral' ? value.value : stringValue(value)
    if (type === undefined) return 'computed'
    const symbol = this.#symbolOf(type)
    if (symbol !== undefined) return symbol
    if (type !== 'error') this.#warnOfStranger(value, code)
    return INVALID_TOKEN
  }

  /** One of the values of `return a ? B : C`. A name in capitals that means nothing would throw, perhaps only rarely. */
  #checkBranch(value: Node, code: Code): void {
    if (value.type !== 'Identifier' || !isFree(code, value) || !/^[A-Z][A-Z\d_]*$/.test(value.name)) return
    if (!this.#plan.constants.has(value.name) && !this.#isKnown(value.name)) this.#warnOfStranger(value, code)
  }

  #warnOfStranger(value: Node, code: Code): void {
    const { scanner, diagnostics } = this.#plan
    const message = `${sourceOf(code, value)} is not a token of the grammar`
    if (scanner.syntax.options.warn) diagnostics.warn('other', spanIn(code, rangeOf(value)), message)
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
      diagnostics.error(span, `${name} means something else here, so it is no token constant`, { notes })
    } else if (!this.#isKnown(name)) {
      const suggestion = this.#identifiers.has(name) ? tokenPrefix + name : closest(name, constants.keys())
      diagnostics.error(span, `${name} is not a token of the grammar${didYouMean(suggestion)}`)
    }
    return name === 'undefined' ? 'nothing' : 'computed'
  }

  #isKnown(name: string): boolean {
    return (
      this.#plan.ownNames.has(name) || GLOBAL_VALUES.has(name) || RESERVED_WORDS.has(name) || /^(?:yy|YY)/.test(name)
    )
  }
}
