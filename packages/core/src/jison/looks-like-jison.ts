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
