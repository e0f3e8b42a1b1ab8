import { Diagnostics } from '../diagnostics/diagnostics.js'
import type { SourceFile } from '../diagnostics/source-file.js'
import type { Options } from '../options/options.js'
import { readCode } from './code/index.js'
import type { Definition } from './define/definition.js'
import { optionDefinitions } from './define/option-definitions.js'
import { resolveDefinitions } from './define/resolve-definitions.js'
import { limitsOf, toSettings, valueTypeOf } from './define/to-settings.js'
import { fitsSizeLimit } from './files.js'
import { foreignCode } from './lexer/foreign-code.js'
import { TokenStream } from './lexer/token-stream.js'
import { isInAnotherLanguage, type Verdict } from './other-language.js'
import { readDeclarationSection, readRuleSection, type Sections } from './read-sections.js'
import { RuleReader } from './read-rules.js'
import type { Settings } from './settings.js'
import type { GrammarFile } from './tree.js'

/** The settings that decide how a file is read. */
interface Assumptions extends Pick<Settings, 'foreign' | 'limits'> {
  /** It is foreign even if it has a scanner. */
  readonly despiteScanner?: boolean
}

/** One reading of a file. Its problems count only if its assumptions held. */
interface Trial {
  readonly syntax: GrammarFile
  readonly damaged: boolean
  readonly diagnostics: Diagnostics
}

/** Reads a grammar in Bison's syntax. Returns nothing after a syntax error, but for a draft. */
export function readGrammarFile(file: SourceFile, options: Options, diagnostics: Diagnostics): GrammarFile | undefined {
  const given = optionDefinitions(options, diagnostics)
  const limits = limitsOf(resolveDefinitions(given, new Diagnostics('none')))
  const fits = (limit: number): boolean => fitsSizeLimit(file, limit, '%define', diagnostics)
  if (!fits(Math.max(limits.fileSize, largestSizeNamedIn(file)))) return undefined

  // How code is skipped depends on whether the grammar is foreign, and the directive that says so
  // may come after the code. The same goes for the limits on reading. So guess, and read the file
  // again if it proves the guess wrong.
  const guess = { foreign: looksForeign(file, given), limits }
  const read = (assumed: Assumptions): Trial => {
    return readAs(assumed, file, given, new Diagnostics(diagnostics.levels))
  }
  const first = read(guess)
  const settled = refutes(first, guess) ? read(first.syntax.settings) : first
  const trial = foreignDespiteScanner(settled, read) ?? settled
  if (!fits(trial.syntax.settings.limits.fileSize)) return undefined
  diagnostics.adopt(trial.diagnostics)
  return trial.damaged && !file.isDraft ? undefined : trial.syntax
}

/** The reading of a grammar that is in another language, though it has a scanner in TypeScript. */
function foreignDespiteScanner(asTypeScript: Trial, read: (assumed: Assumptions) => Trial): Trial | undefined {
  const { foreign, actions, limits } = asTypeScript.syntax.settings
  if (foreign || actions === 'code') return undefined
  const trial = read({ foreign: true, limits, despiteScanner: true })
  const isSound = trial.diagnostics.errorCount === 0
  if (!isSound && asTypeScript.diagnostics.errorCount === 0) return undefined
  // What is wrong in either language says nothing about which it is.
  const verdict = isSound ? verdictOn(asTypeScript) : 'read'
  return isInAnotherLanguage(trial.syntax, verdict) ? trial : undefined
}

function verdictOn({ damaged, diagnostics }: Trial): Verdict {
  if (damaged) return 'damaged'
  return diagnostics.errorCount > 0 ? 'refused' : 'read'
}

function refutes({ syntax, damaged }: Trial, guess: Assumptions): boolean {
  const { foreign, limits } = syntax.settings
  const allowsMoreWords = damaged && limits.lrStates > guess.limits.lrStates
  return foreign !== guess.foreign || limits.nesting !== guess.limits.nesting || allowsMoreWords
}

function looksForeign({ text }: SourceFile, given: readonly Definition[]): boolean {
  const dropsActions =
    given.some(({ name, value }) => name === 'api.actions' && value !== 'code') ||
    /api\.actions[\s"{]+(?:none|tree)/.test(text)
  return dropsActions && !/^[ \t]*%lex\s|%define\s+api\.scanner/m.test(text)
}

function readAs(
  { foreign, limits, despiteScanner }: Assumptions,
  file: SourceFile,
  given: readonly Definition[],
  diagnostics: Diagnostics,
): Trial {
  const tokens = new TokenStream(file, foreign, diagnostics, limits.lrStates)
  const sections: Sections = { declarations: [], definitions: [...given] }
  const { declarations, definitions } = sections
  const reading = { tokens, foreign, rules: new RuleReader(tokens, limits.nesting) }
  readDeclarationSection(reading, sections)
  const resolved = resolveDefinitions(definitions, diagnostics)
  const { lexBlock } = sections
  const hasScanner = lexBlock !== undefined || resolved.has('api.scanner')
  const settings = toSettings(resolved, hasScanner && !despiteScanner, diagnostics)
  readRuleSection(reading, sections)

  const hasUnion = declarations.some(({ kind }) => kind === 'union')
  const valueType = valueTypeOf(resolved, hasUnion, diagnostics)
  const separator = tokens.accept('%%')
  const rest = separator && file.span(separator.span.end, file.text.length)
  const epilogue = rest && (foreign ? foreignCode(rest) : readCode(rest))
  return {
    syntax: { file, settings, declarations, lexBlock, valueType, epilogue },
    damaged: tokens.damaged,
    diagnostics,
  }
}

/**
 * A file that is too long is not read, yet it may raise the limit itself. So that `%define` is
 * found by a plain search, and checked after the reading.
 */
function largestSizeNamedIn({ text }: SourceFile): number {
  let largest = 0
  for (const [, size] of text.matchAll(/%define\s+limit\.file-size[\s"{]+(\w+)/g)) {
    largest = Math.max(largest, Number(size) || 0)
  }
  return largest
}
