import { Diagnostics } from '../diagnostics/diagnostics.js'
import type { SourceFile } from '../diagnostics/source-file.js'
import type { Options } from '../options.js'
import { readCode } from './code/index.js'
import type { Definition } from './define/definition.js'
import { optionDefinitions } from './define/option-definitions.js'
import { resolveDefinitions } from './define/resolve-definitions.js'
import { limitsOf, toSettings, valueTypeOf } from './define/to-settings.js'
import { TokenStream } from './lexer/token-stream.js'
import { readDeclarationSection, readRuleSection, type Sections } from './read-sections.js'
import { RuleReader } from './read-rules.js'
import type { Settings } from './settings.js'
import type { GrammarFile } from './tree.js'

/** Reads a grammar in Bison's syntax. Returns nothing after a syntax error. */
export function readGrammarFile(file: SourceFile, options: Options, diagnostics: Diagnostics): GrammarFile | undefined {
  const given = optionDefinitions(options, diagnostics)
  const limits = limitsOf(resolveDefinitions(given, new Diagnostics('none')))
  if (!fitsSizeLimit(file, Math.max(limits.fileSize, largestSizeNamedIn(file)), diagnostics)) return undefined

  // How code is skipped depends on whether the grammar is foreign, and what tells that may come after the code.
  // The same goes for the limits on reading. So guess, and read the file again if it proves the guess wrong.
  const guess = { foreign: looksForeign(file, given), limits }
  let trial = new Diagnostics(diagnostics.levels)
  let { syntax, damaged } = readAs(guess, file, given, trial)
  const found = syntax.settings
  const isRaised = damaged && found.limits.lrStates > limits.lrStates
  if (found.foreign !== guess.foreign || found.limits.nesting !== limits.nesting || isRaised) {
    trial = new Diagnostics(diagnostics.levels)
    ;({ syntax, damaged } = readAs(found, file, given, trial))
  }
  if (!fitsSizeLimit(file, syntax.settings.limits.fileSize, diagnostics)) return undefined
  diagnostics.adopt(trial)
  return damaged ? undefined : syntax
}

function looksForeign({ text }: SourceFile, given: readonly Definition[]): boolean {
  const dropsActions =
    given.some(({ name, value }) => name === 'api.actions' && value !== 'code') ||
    /api\.actions[\s"{]+(?:none|tree)/.test(text)
  return dropsActions && !/^[ \t]*%lex\s|%define\s+api\.scanner/m.test(text)
}

function readAs(
  { foreign, limits }: Pick<Settings, 'foreign' | 'limits'>,
  file: SourceFile,
  given: readonly Definition[],
  diagnostics: Diagnostics,
): { syntax: GrammarFile; damaged: boolean } {
  const tokens = new TokenStream(file, foreign, diagnostics, limits.lrStates)
  const sections: Sections = { declarations: [], definitions: [...given] }
  const { declarations, definitions } = sections
  const reading = { tokens, foreign, rules: new RuleReader(tokens, limits.nesting) }
  readDeclarationSection(reading, sections)
  const resolved = resolveDefinitions(definitions, diagnostics)
  const { lexBlock } = sections
  const settings = toSettings(resolved, lexBlock !== undefined, diagnostics)
  readRuleSection(reading, sections)

  const hasUnion = declarations.some(({ kind }) => kind === 'union')
  const valueType = valueTypeOf(resolved, hasUnion, diagnostics)
  const separator = tokens.accept('%%')
  const epilogue = separator && !foreign ? readCode(file.span(separator.span.end, file.text.length)) : undefined
  return { syntax: { file, settings, declarations, lexBlock, valueType, epilogue }, damaged: tokens.damaged }
}

/** A file that is too long is not read, so its own word on the limit is found by a search, and checked afterwards. */
function largestSizeNamedIn({ text }: SourceFile): number {
  let largest = 0
  for (const [, size] of text.matchAll(/%define\s+limit\.file-size[\s"{]+(\w+)/g))
    largest = Math.max(largest, Number(size) || 0)
  return largest
}

function fitsSizeLimit(file: SourceFile, limit: number, diagnostics: Diagnostics): boolean {
  if (file.text.length <= limit) return true
  const message = `the file is longer than ${limit} characters; %define limit.file-size raises the limit`
  diagnostics.error(file.span(0), message, { wholeFile: true })
  return false
}
