import type { Diagnostics } from '../diagnostics/diagnostics.js'
import type { SourceFile } from '../diagnostics/source-file.js'
import type { ReadGrammar } from '../dialects/dialect.js'
import { buildGrammar } from '../grammar/build-grammar.js'
import type { Options } from '../options/options.js'
import { fitsSizeLimit } from '../syntax/files.js'
import type { Settings } from '../syntax/settings.js'
import { adaptCode } from './code/adapt-code.js'
import { emitJisonModule } from './emit/module.js'
import { completeSpecifier, findLexer } from './files.js'
import { checkNames } from './grammar/check-names.js'
import { findDeadEnds } from './grammar/dead-ends.js'
import { expandEbnf } from './grammar/expand-ebnf.js'
import { numberSymbols } from './grammar/symbol-numbers.js'
import { toGrammarFile } from './grammar/to-grammar-file.js'
import { compileLexer } from './lexer/compile-lexer.js'
import { isJsonGrammar, JSON_ADVICE } from './looks-like-jison.js'
import { preferAsJison } from './reduction-order.js'
import { readSettings } from './settings.js'
import { readJisonFile } from './syntax/read-grammar.js'
import { readLexer } from './syntax/read-lexer.js'
import { Strays } from './syntax/strays.js'
import type { JisonFile, LexerFile } from './syntax/tree.js'

export { isJsonGrammar, looksLikeJison } from './looks-like-jison.js'

/** Grammars written for Jison 0.4.18, and modules with the interface of its parsers. */
export function readJison(file: SourceFile, options: Options, diagnostics: Diagnostics): ReadGrammar | undefined {
  const settings = readSettings(options, diagnostics)
  const { limits } = settings
  if (!fitsSizeLimit(file, limits.fileSize, 'defining', diagnostics)) return undefined
  const { syntax, lexerSyntax } = readSyntax(file, settings, options, diagnostics)
  if (!syntax) return undefined
  const lexer = lexerSyntax && compileLexer(lexerSyntax, limits, diagnostics)

  const productions = expandEbnf(syntax.productions)
  checkNames(syntax, productions, diagnostics)
  const numbers = numberSymbols(productions)
  const staysEsModule = (options.moduleType ?? 'es') === 'es'
  const code = adaptCode(
    { ...syntax, productions, lexer },
    { tokenNumbers: numbers.tokens, staysEsModule, nesting: limits.nesting, diagnostics },
  )
  if (!code || diagnostics.errorCount > 0) return undefined
  const imports = code.required.map((required) => ({
    ...required,
    specifier: completeSpecifier(required.specifier, options),
  }))

  const start = syntax.start ?? productions[0].lhs
  const deadEnds = findDeadEnds(productions, start, diagnostics)
  const parts = { ...syntax, file, settings, start, productions, numbers, deadEnds }
  const grammarFile = toGrammarFile(parts)
  const grammar = buildGrammar(grammarFile, [], diagnostics)
  if (!grammar) return undefined
  const checked = { ...syntax, productions, numbers, lexer, code, imports }
  return {
    grammar,
    readsText: lexer !== undefined,
    prefer: preferAsJison,
    emit: (automaton) => emitJisonModule(checked, automaton),
  }
}

function readSyntax(
  file: SourceFile,
  settings: Settings,
  options: Options,
  diagnostics: Diagnostics,
): { syntax?: JisonFile; lexerSyntax?: LexerFile } {
  if (isJsonGrammar(file.text)) {
    diagnostics.error(file.span(0), JSON_ADVICE, { wholeFile: true })
    return {}
  }
  const reading = { diagnostics, strays: new Strays(), maxNesting: settings.limits.nesting }
  const syntax = readJisonFile(file, reading)
  const lexerText = syntax && findLexer(syntax.lexBlock, settings, options, diagnostics)
  const lexerSyntax = lexerText && readLexer(lexerText, reading)
  reading.strays.report(diagnostics)
  return { syntax, lexerSyntax }
}
