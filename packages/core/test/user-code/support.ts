import { generateFrom } from '../../../../tests/support/load.js'

/** A grammar whose scanner has these rules first, and then skips blanks and knows the literals. */
export const withScanner = (rules: string, declarations: string, grammar: string, definitions = '') =>
  `%lex\n${definitions}\n%%\n${rules}\n" " ;\n<<LITERALS>>\n/lex\n${declarations}\n%%\n${grammar}`

/** Each diagnostic with the text that it points to, and any fix. */
export function problemsOf(source: string, options = {}) {
  return generateFrom(source, options).diagnostics.map(({ severity, message, location: { start, end }, fix }) => ({
    severity,
    message,
    at: source.slice(start.offset, end.offset),
    ...(fix && { fix: fix.replacement }),
  }))
}

/** The source with all its fixes applied. */
export function mended(source: string) {
  const fixes = generateFrom(source).diagnostics.flatMap(({ fix }) => fix ?? [])
  return fixes
    .toSorted((a, b) => b.location.start.offset - a.location.start.offset)
    .reduce((text, { location, replacement }) => {
      return text.slice(0, location.start.offset) + replacement + text.slice(location.end.offset)
    }, source)
}
