import { generate, type Generated, type Options } from '#core/index.js'
import { looksLikeJison } from '#core/jison/index.js'
import type { Language, Source } from '../workspace/sketch.js'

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

/** Generates the parser. Unless the language is given, a grammar that fails as TypeScript may be tried as another. */
export function read(source: Source): { language: Language; generated: Generated } {
  const { grammar } = source
  const readAs = (language: Language) => ({
    language,
    generated: generate(grammar, optionsFor({ ...source, language })),
  })
  if (source.language) return readAs(source.language)
  const hasScanner = /^[ \t]*%lex\s/m.test(grammar)
  if (!hasScanner && /^[ \t]*#[ \t]*include[ \t]*["<]/m.test(grammar)) return readAs('foreign')

  const first = readAs('typescript')
  if (first.generated.code !== undefined) return first
  const isForeign = !hasScanner && JSON.stringify(first.generated.diagnostics).includes('api.actions')
  // A grammar that is half typed must show its own errors, and not turn into Jison's.
  const isJison = looksLikeJison(grammar) && !/<<LITERALS>>|\byylval\b|%define\b|%type\s*</.test(grammar)
  const second = isJison ? readAs('jison') : isForeign ? readAs('foreign') : undefined
  return second?.generated.analysis.automaton ? second : first
}
