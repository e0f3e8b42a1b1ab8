/** Each of these is common in Jison's files, and a mistake in Bison's. */
const SIGNS = [
  /^[ \t]*%(?:ebnf|options)\b/m,
  /\bthis\.(?:begin|pushState|popState)\(/,
  /\breturn[ \t]*(['"])[A-Z][A-Z_\d]+\1/,
  /\s->[ \t]*(?:[$[{]|yy\.|new )/,
  /\bEOF\s*\{[^{}]{0,200}\breturn [^;}]/,
  /\$\$[ \t]*=[ \t]*(?:new )?yy\./,
]

/** For a hint when a file fails as a Bison grammar. */
export function looksLikeJison(text: string): boolean {
  return SIGNS.some((sign) => sign.test(text))
}

export const JSON_ADVICE =
  "this grammar is in Jison's JSON format, which Gaur does not read: write it as a .jison file, " +
  'with "lex" as its %lex block, "operators" as %left and %right, and "bnf" as its rules'

export function isJsonGrammar(text: string): boolean {
  return /^\s*\{\s*(?:"|\/[*/])/.test(text) && /"e?bnf"\s*:/.test(text)
}
