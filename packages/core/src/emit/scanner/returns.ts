// An action returns a token's type, and the parser wants its symbol. Mostly one can be told from the other right here.
import { closest, didYouMean } from '../../diagnostics/suggest.js'
import { END_TOKEN, INVALID_TOKEN, type GrammarSymbol, type SymbolId } from '../../grammar/grammar.js'
import { isLocal } from '../../scanner/locals.js'
import { stringValue } from '../../scanner/vocabulary.js'
import { returnsIn, spanIn, type Code, type CodeToken } from '../../syntax/code/index.js'
import { GLOBAL_VALUES, RESERVED_WORDS } from '../../syntax/reserved-names.js'
import { inputTokens, tokenTypes } from '../token-constants.js'
import type { Plan } from './plan.js'

export interface TokenReturn {
  readonly keyword: CodeToken
  /** Of the keyword, in its code. */
  readonly index: number
  readonly value: readonly CodeToken[]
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
    const indices = new Map(code.tokens.map((token, index) => [token, index]))
    return returnsIn(code).map(({ keyword, value }) => {
      const result = this.#resultOf(withoutParentheses(value), code)
      return { keyword, index: indices.get(keyword)!, value, result }
    })
  }

  #resultOf(value: readonly CodeToken[], code: Code): TokenReturn['result'] {
    if (value.length === 0) return 'nothing'
    const [token] = value
    if (token.text === 'yyterminate') return END_TOKEN
    if (value.length > 1) return 'computed'
    if (token.kind === 'name') return isLocal(code, token) ? 'computed' : this.#resultOfName(token, code)
    const type = token.kind === 'number' ? Number(token.text.replaceAll('_', '')) : stringValue(token)
    if (type === undefined) return 'computed'
    const symbol = this.#symbolOf(type)
    if (symbol !== undefined) return symbol
    if (this.#plan.scanner.syntax.options.warn && type !== 'error') {
      this.#plan.diagnostics.warn('other', spanIn(code, token), `${token.text} is not a token of the grammar`)
    }
    return INVALID_TOKEN
  }

  #symbolOf(type: number | string): SymbolId | undefined {
    const symbol = this.#types.get(type)
    const isCharacter = typeof type === 'string' && /^.$/su.test(type)
    if (symbol === undefined || !isCharacter) return symbol
    return this.#plan.grammar.symbols[symbol].character === type ? symbol : undefined
  }

  #resultOfName(token: CodeToken, code: Code): TokenReturn['result'] {
    const { constants, ownNames, diagnostics, grammar } = this.#plan
    const { text: name } = token
    const { tokenPrefix } = grammar.settings
    if (constants.has(name) && !ownNames.has(name)) return constants.get(name)!.id
    const isKnown = ownNames.has(name) || GLOBAL_VALUES.has(name) || RESERVED_WORDS.has(name) || /^(?:yy|YY)/.test(name)
    if (this.#identifiers.has(name) && tokenPrefix === '') {
      const message = `${name} means something else here, so it is no token constant`
      const notes = [{ message: `write return '${name}', or set %define api.token.prefix` }]
      diagnostics.error(spanIn(code, token), message, { notes })
    } else if (!isKnown) {
      const suggestion = this.#identifiers.has(name) ? tokenPrefix + name : closest(name, constants.keys())
      diagnostics.error(spanIn(code, token), `${name} is not a token of the grammar${didYouMean(suggestion)}`)
    }
    return name === 'undefined' || name === 'null' ? 'nothing' : 'computed'
  }
}

function withoutParentheses(value: readonly CodeToken[]): readonly CodeToken[] {
  return value.length === 3 && value[0].text === '(' ? [value[1]] : value
}

/** Whether the statement that starts at `index` runs whenever the one before it has. */
export function isUnconditional({ tokens }: Code, index: number): boolean {
  const before = tokens[index - 1]
  if (before?.text !== ')') return !/^(?:else|do|:)$/.test(before?.text)
  let open = index - 2
  while (open > 0 && tokens[open].depth > before.depth) open--
  return !/^(?:if|for|while)$/.test(tokens[open - 1]?.text)
}
