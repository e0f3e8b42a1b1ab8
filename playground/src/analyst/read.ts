// Finds out whether a grammar is in TypeScript, Jison or C, and generates its parser.
import { generate, looksLikeJison, type Generated, type Options } from '#tools'
import type { Language, Source } from '../workspace/sketch.js'

interface Reading {
  readonly language: Language
  readonly generated: Generated
}

export function optionsFor({ language, tables }: Source, definitions: readonly string[] = []): Options {
  return {
    filename: 'grammar.y',
    dialect: language === 'jison' ? 'jison' : 'bison',
    forceDefine: [
      ...(tables ? [`lr.type=${tables}`] : []),
      ...(language === 'foreign' ? ['api.actions=none'] : []),
      ...definitions,
    ],
  }
}

/**
 * Generates the parser. Unless the language is given, a grammar that fails as TypeScript may be
 * tried as another.
 */
export function read(source: Source): Reading {
  const { grammar } = source
  const readAs = (language: Language): Reading => ({
    language,
    generated: generate(grammar, optionsFor({ ...source, language })),
  })
  if (source.language) return readAs(source.language)
  const hasScanner = /^[ \t]*%lex\s/m.test(grammar)
  const includesHeader = /^[ \t]*#[ \t]*include[ \t]*["<]/m.test(grammar)
  if (!hasScanner && includesHeader) return readAs('foreign')

  const first = readAs('typescript')
  if (first.generated.code !== undefined) return first
  const other = otherLanguage(grammar, hasScanner, first.generated)
  const second = other && readAs(other)
  return second?.generated.analysis.automaton ? second : first
}

/** What a grammar that failed as TypeScript may be written in. */
function otherLanguage(grammar: string, hasScanner: boolean, { diagnostics }: Generated): Language | undefined {
  // A grammar that is half typed must show its own errors, and not turn into Jison's.
  const hasGaurSyntax = /<<LITERALS>>|\byylval\b|%define\b|%type\s*</.test(grammar)
  if (looksLikeJison(grammar) && !hasGaurSyntax) return 'jison'
  // When the core meets C code, its diagnostic suggests setting `api.actions`.
  const looksLikeC = JSON.stringify(diagnostics).includes('api.actions')
  return !hasScanner && looksLikeC ? 'foreign' : undefined
}
