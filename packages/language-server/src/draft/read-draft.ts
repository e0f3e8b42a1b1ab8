import {
  candidatePaths,
  DEFAULT_LIMITS,
  DEFAULT_SETTINGS,
  Diagnostics,
  lexerPaths,
  readGrammarFile,
  readScannerFile,
  SourceFile,
  type GrammarFile,
  type Span,
} from '#tools'
import { isAllForeign, type Dialect, type Draft, type ScannerDraft } from './draft.js'
import { AS_FOREIGN, hasForeignCode, hasForeignDirective } from './foreign.js'
import { readJisonGrammar, readJisonScanner } from './read-jison.js'

/** Reads a grammar, with its `%lex` block if it has one. */
export function readGrammar(file: SourceFile, dialect: Dialect): Draft {
  if (dialect === 'jison') {
    const diagnostics = new Diagnostics('none')
    const grammar = readJisonGrammar(file, diagnostics) ?? emptyGrammar(file)
    return withOwnScanner({ dialect, grammar, scanner: undefined, isForeign: false, isWhole: !diagnostics.failed })
  }
  const asTypeScript = hasForeignDirective(file) ? undefined : readBison(file, false)
  return asTypeScript && !hasForeignCode(asTypeScript) ? asTypeScript : readBison(file, true)
}

/** Reads a scanner file for which no grammar was found. */
export function readLoneScanner(file: SourceFile, dialect: Dialect): Draft {
  const grammar = emptyGrammar(new SourceFile('', ''))
  const blank = { dialect, grammar, scanner: undefined, isForeign: false, isWhole: true }
  const span = file.span(0, file.text.length)
  const draft = withScanner(blank, span)
  const isForeign = hasForeignDirective(file) || hasForeignCode(draft)
  return isForeign ? withScanner({ ...blank, isForeign }, span) : draft
}

export function withScanner(draft: Draft, span: Span): Draft {
  const diagnostics = new Diagnostics('none')
  const scanner = (draft.dialect === 'jison' ? readJisonScanner : readFlexScanner)(span, diagnostics)
  // A scanner in C may do much that Gaur refuses, and still be read in full.
  return { ...draft, scanner, isWhole: draft.isWhole && (isAllForeign(draft) || !diagnostics.failed) }
}

/** Where the build looks for the grammar's scanner file, in order. */
export function scannerPathsOf({ dialect, grammar }: Draft): string[] {
  if (grammar.lexBlock) return []
  return dialect === 'jison' ? lexerPaths(grammar.file.name) : candidatePaths(grammar)
}

function readBison(file: SourceFile, isForeign: boolean): Draft {
  const diagnostics = new Diagnostics('none')
  const options = { filename: file.name, forceDefine: isForeign ? AS_FOREIGN : {} }
  const grammar = readGrammarFile(file, options, diagnostics) ?? emptyGrammar(file)
  return withOwnScanner({
    dialect: 'bison',
    grammar,
    scanner: undefined,
    isForeign: isForeign || grammar.settings.foreign,
    isWhole: !diagnostics.failed,
  })
}

function withOwnScanner(draft: Draft): Draft {
  return draft.grammar.lexBlock ? withScanner(draft, draft.grammar.lexBlock) : draft
}

function readFlexScanner(span: Span, diagnostics: Diagnostics): ScannerDraft {
  const { moduleCode, parseCode, patterns, rules } = readScannerFile(span, DEFAULT_LIMITS, diagnostics)
  return {
    span,
    moduleCode,
    sharedCode: parseCode,
    definitions: patterns,
    rules: rules.map((rule) => ({ pattern: rule.span, action: rule.action })),
  }
}

function emptyGrammar(file: SourceFile): GrammarFile {
  return { file, settings: DEFAULT_SETTINGS, declarations: [] }
}
