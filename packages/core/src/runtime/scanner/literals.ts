/**
 * Makes the function that turns a string from an action into a token's code, if it is the matched
 * text and that is one of these literals. Any other type is left as it is.
 */
export function yyliteralFinder(
  literals: [text: string, code: number][],
  ignoresCase: boolean,
): <Type>(text: string, type: Type) => Type | number {
  const fold = (text: string) => (ignoresCase ? text.toUpperCase().toLowerCase() : text)
  // Of two entries with one key, a map keeps the later.
  const exact = new Map(literals.reverse())
  const folded = new Map(literals.map(([text, code]) => [fold(text), code]))
  return (text, type) => (type === text ? (exact.get(text) ?? folded.get(fold(text)) ?? type) : type)
}
