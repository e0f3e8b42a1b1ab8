import { yyisExpected } from '../ask.js'
import type { YYInput } from '../input.js'
import type { YYInputToken } from '../types.js'

export type YYLiteralFinder = <Type>(text: string, type: Type) => Type | number

/**
 * Makes the function that turns a string from an action into a token's code, if it is the matched
 * text and that is one of these literals. Any other type is left as it is.
 */
export function yyliteralFinder(literals: [text: string, code: number][], ignoresCase: boolean): YYLiteralFinder {
  const fold = (text: string) => (ignoresCase ? text.toUpperCase().toLowerCase() : text)
  // Of two entries with one key, a map keeps the later.
  const exact = new Map(literals.reverse())
  const folded = new Map(literals.map(([text, code]) => [fold(text), code]))
  return (text, type) => (type === text ? (exact.get(text) ?? folded.get(fold(text)) ?? type) : type)
}

/** `yyexpects`, where the matched text may stand for a literal. */
export function yyisLiteralExpected(
  input: YYInput,
  findLiteral: YYLiteralFinder,
  text: string,
  type: number | string | YYInputToken | null | undefined,
): boolean {
  return yyisExpected(input, findLiteral(text, type))
}
