import type { YYInput } from './input.js'
import type { YYSyntaxError } from './types.js'

/** The symbols that every grammar has. */
export const YY_END = 0
export const YY_ERROR = 1
export const YY_INVALID = 2

/** A grammar's tokens, by symbol number, and how it speaks of them. */
export interface YYVocabulary {
  /** As messages spell them. */
  names: readonly string[]
  /** Each token's code, followed by the strings that stand for it. */
  types: readonly (readonly [number, ...string[]])[]
  /** `types` the other way round, made when first needed. */
  symbols?: Map<unknown, number>
  /** The tokens whose alias was written `_("…")`. */
  translatable?: readonly number[]
  /** `parse.error simple`. */
  terse?: boolean
  /** Calls the grammar's own `yyerror`. */
  onError?: (input: YYInput, error: YYSyntaxError) => void
}

/** The symbol for the `type` of an input token. As in Bison, a code below 0 is the end too. */
export function yysymbolOf(grammar: YYVocabulary, type: unknown): number {
  grammar.symbols ??= new Map(grammar.types.flatMap((types, symbol) => types.map((key) => [key, symbol] as const)))
  return grammar.symbols.get(type) ?? (typeof type === 'number' && type < 0 ? YY_END : YY_INVALID)
}

/** The symbol for what a scanner's action returned: there, a string of one character is only ever that character. */
export function yyscannedSymbol(grammar: YYVocabulary, type: unknown): number {
  const code = typeof type === 'string' ? type.codePointAt(0) : undefined
  if (code === undefined || (type as string).length > (code > 0xffff ? 2 : 1)) return yysymbolOf(grammar, type)
  // A NUL character has the end's code, but must not end the input.
  if (code < 256) return code ? yysymbolOf(grammar, code) : YY_INVALID
  const symbol = yysymbolOf(grammar, type)
  return grammar.names[symbol]![0] === "'" ? symbol : YY_INVALID
}
