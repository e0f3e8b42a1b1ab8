import { yyliterals, yynames, yytypes } from './emitted.js'
import type { YYExpectedToken } from './types.js'

/** The symbol for the end of the input. */
export const YY_END = 0
/** The symbol `error`. */
export const YY_ERROR = 1
/** The symbol for a token that the grammar does not have. */
export const YY_INVALID = 2

/** `yytypes` the other way round, made when first needed. A `Map` would take several times as long for a code. */
const yysymbolsByCode: number[] = []
const yysymbolsByName = /* @__PURE__ */ new Map<unknown, number>()

/** The symbol for the `type` of an input token. As in Bison, a code below 0 is the end too. */
export function yysymbolOf(type: unknown): number {
  if (yysymbolsByCode.length === 0) yyindexTypes()
  if (typeof type !== 'number') return yysymbolsByName.get(type) ?? YY_INVALID
  return type < 0 ? YY_END : (yysymbolsByCode[type] ?? YY_INVALID)
}

function yyindexTypes(): void {
  yytypes.forEach(([code, ...names], symbol) => {
    yysymbolsByCode[code] = symbol
    for (const name of names) yysymbolsByName.set(name, symbol)
  })
}

export function yydescribeToken(symbol: number): YYExpectedToken {
  const literal = yyliterals[symbol]
  return { type: yytypes[symbol]![0], name: yynames[symbol]!, ...(literal !== undefined && { literal }) }
}

/** The symbol for what a scanner's action returned: there, a string of one character is only ever that character. */
export function yyscannedSymbol(type: unknown): number {
  const code = typeof type === 'string' ? type.codePointAt(0) : undefined
  if (code === undefined || (type as string).length > (code > 0xffff ? 2 : 1)) return yysymbolOf(type)
  // A NUL character has the end's code, but must not end the input.
  if (code < 256) return code ? yysymbolOf(code) : YY_INVALID
  const symbol = yysymbolOf(type)
  return yynames[symbol]![0] === "'" ? symbol : YY_INVALID
}

/** The members of `Token` for names whose codes count up from `first`. */
export function yykeywordCodes<Codes>(names: string[], first: number): Codes {
  const codes: { [name: string]: number } = {}
  for (const name of names) codes[name] = first++
  return codes as Codes
}

/** The entries of `yytypes` for names whose codes count up from `first`. */
export function yykeywordTypes(names: string[], first: number): [number, string][] {
  return names.map((name, index) => [first + index, name])
}
