import { Diagnostics } from '../diagnostics/diagnostics.js'
import type { SourceFile } from '../diagnostics/source-file.js'
import { emitModule, type ScannerPart } from '../emit/emit-module.js'
import { hasLexFunction } from '../emit/parser/plan.js'
import { scannerEmitter } from '../emit/scanner/index.js'
import { buildGrammar } from '../grammar/build-grammar.js'
import { checkErrorCalls, checkMergeFunctions } from '../grammar/check-habits.js'
import { checkCodesAsTokens, checkDroppedActions, checkGlobalsAsTokens } from '../grammar/check-tokens.js'
import type { Options } from '../options/options.js'
import { buildScanner } from '../scanner/build-scanner.js'
import { readGrammarFile } from '../syntax/read-grammar-file.js'
import { readScanner } from '../syntax/scanner/index.js'
import { isNamedAsScanner, reportLoneScanner } from '../syntax/scanner/lone-scanner.js'
import { scanningCodeOf } from '../syntax/scanner/tree.js'
import type { GrammarFile } from '../syntax/tree.js'
import type { ReadGrammar } from './dialect.js'

/** Bison's grammar files, with flex's scanners. */
export function readBison(file: SourceFile, options: Options, diagnostics: Diagnostics): ReadGrammar | undefined {
  const syntax = readUnlessScanner(file, options, diagnostics)
  if (!syntax) return undefined
  const scannerSyntax = readScanner(syntax, options, diagnostics)
  const moduleCode = scannerSyntax?.moduleCode ?? []
  const grammar = buildGrammar(syntax, moduleCode, diagnostics)
  if (!grammar) return undefined

  const scanningCode = scannerSyntax ? scanningCodeOf(scannerSyntax) : []
  checkGlobalsAsTokens(grammar, [...grammar.code.moduleLevel, ...scanningCode], diagnostics)
  checkErrorCalls(grammar, scanningCode, diagnostics)
  checkMergeFunctions(grammar, diagnostics)
  if (!scannerSyntax) {
    checkCodesAsTokens(grammar, diagnostics)
  } else if (grammar.settings.actions !== 'code') {
    checkDroppedActions(syntax.declarations, diagnostics)
  }

  const scanner = scannerSyntax && buildScanner(scannerSyntax, grammar, diagnostics)
  const part: ScannerPart | undefined = scanner && {
    moduleCode,
    emitter: (context) => scannerEmitter(scanner, context),
  }
  const readsText = scanner !== undefined || hasLexFunction(grammar)
  return { grammar, readsText, emit: (automaton) => emitModule(automaton, part, diagnostics) }
}

/** A grammar may have any name, so a file counts as a scanner only once it has failed as a grammar. */
function readUnlessScanner(file: SourceFile, options: Options, diagnostics: Diagnostics): GrammarFile | undefined {
  if (!isNamedAsScanner(file) || readGrammarFile(file, options, new Diagnostics('none'))) {
    return readGrammarFile(file, options, diagnostics)
  }
  reportLoneScanner(file, diagnostics)
  return undefined
}
