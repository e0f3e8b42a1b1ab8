import { ERROR_TOKEN, INVALID_TOKEN, type Grammar, type GrammarSymbol, type SymbolId } from '../grammar/grammar.js'
import { GLOBAL_VALUES, isIdentifier, RESERVED_WORDS } from '../syntax/reserved-names.js'

/** The tokens that an input can hold: all but the made-up ones that choose a start symbol. */
export function inputTokens(grammar: Grammar): GrammarSymbol[] {
  const selectors = new Set(grammar.starts.map(({ selector }) => selector))
  return grammar.symbols.slice(0, grammar.tokenCount).filter(({ id }) => !selectors.has(id))
}

/** The members of the module's `Token`, by their name with `api.token.prefix`. */
export function namedTokens(grammar: Grammar): Map<string, GrammarSymbol> {
  const named = inputTokens(grammar).filter((token) => token.identifier !== undefined)
  return new Map(named.map((token) => [grammar.settings.tokenPrefix + token.identifier, token]))
}

/**
 * Those of `namedTokens` that are constants in the file's code. The rest would hide something, or
 * cannot be declared.
 */
export function tokenConstants(grammar: Grammar): Map<string, GrammarSymbol> {
  const { declaredNames, parameters } = grammar.code
  const isFree = (name: string): boolean =>
    isIdentifier(name) &&
    !/^(?:yy|YY(?!EOF$|error$|UNDEF$))/.test(name) &&
    !RESERVED_WORDS.has(name) &&
    !GLOBAL_VALUES.has(name) &&
    !declaredNames.has(name) &&
    parameters.every((parameter) => parameter.name !== name)
  return new Map([...namedTokens(grammar)].filter(([name]) => isFree(name)))
}

/**
 * Every `type` that an input token may have: codes, then characters, names and aliases, the earlier
 * kind winning.
 */
export function tokenTypes(grammar: Grammar): Map<number | string, SymbolId> {
  const tokens = inputTokens(grammar)
  const types = new Map<number | string, SymbolId>(tokens.map((token) => [token.code!, token.id]))
  for (const spelling of ['character', 'identifier', 'alias'] as const) {
    for (const token of tokens) {
      const text = token[spelling]
      const isBuiltIn = token.id === ERROR_TOKEN || token.id === INVALID_TOKEN || text === 'YYEOF'
      if (text !== undefined && !isBuiltIn && !types.has(text)) types.set(text, token.id)
    }
  }
  return types
}
