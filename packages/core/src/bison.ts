import type { Diagnostics } from './diagnostics/diagnostics.js'
import type { SourceFile } from './diagnostics/source-file.js'
import type { ReadGrammar } from './dialect.js'
import { emitModule, type ScannerPart } from './emit/emit-module.js'
import { hasLexFunction } from './emit/parser/plan.js'
import { scannerEmitter } from './emit/scanner/index.js'
import { buildGrammar } from './grammar/build-grammar.js'
import { checkCodesAsTokens, checkDroppedActions, checkGlobalsAsTokens } from './grammar/check-tokens.js'
import type { Options } from './options.js'
import { buildScanner } from './scanner/build-scanner.js'
import { readGrammarFile } from './syntax/read-grammar-file.js'
import { readScanner } from './syntax/scanner/index.js'
import { scanningCodeOf } from './syntax/scanner/tree.js'

/** Bison's grammar files, with flex's scanners. */
export function readBison(file: SourceFile, options: Options, diagnostics: Diagnostics): ReadGrammar | undefined {
  const syntax = readGrammarFile(file, options, diagnostics)
  if (!syntax) return undefined
  const scannerSyntax = readScanner(syntax, options, diagnostics)
  const moduleCode = scannerSyntax?.moduleCode ?? []
  const grammar = buildGrammar(syntax, moduleCode, diagnostics)
  if (!grammar) return undefined
  checkGlobalsAsTokens(
    grammar,
    [...grammar.code.moduleLevel, ...(scannerSyntax ? scanningCodeOf(scannerSyntax) : [])],
    diagnostics,
  )
  if (!scannerSyntax) checkCodesAsTokens(grammar, diagnostics)
  else if (grammar.settings.actions !== 'code') checkDroppedActions(syntax.declarations, diagnostics)
  const scanner = scannerSyntax && buildScanner(scannerSyntax, grammar, diagnostics)
  const part: ScannerPart | undefined = scanner && {
    moduleCode,
    emitter: (context) => scannerEmitter(scanner, context),
  }
  const readsText = scanner !== undefined || hasLexFunction(grammar)
  return { grammar, readsText, emit: (automaton) => emitModule(automaton, part, diagnostics) }
}
