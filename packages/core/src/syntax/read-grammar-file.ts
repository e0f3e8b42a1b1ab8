import { Diagnostics } from '../diagnostics/diagnostics.js'
import type { SourceFile } from '../diagnostics/source-file.js'
import type { Options } from '../options.js'
import { readCode } from './code/index.js'
import type { Definition } from './define/definition.js'
import { optionDefinitions } from './define/option-definitions.js'
import { resolveDefinitions } from './define/resolve-definitions.js'
import { limitsOf, toSettings, valueTypeOf } from './define/to-settings.js'
import { LIMIT_VARIABLES } from './define/variables.js'
import { TokenStream } from './lexer/token-stream.js'
import { readDeclarationSection, readRuleSection, type Sections } from './read-sections.js'
import { RuleReader } from './read-rules.js'
import type { Limits } from './settings.js'
import type { GrammarFile } from './tree.js'

/** Reads a grammar in Bison's syntax. Returns nothing after a syntax error. */
export function readGrammarFile(file: SourceFile, options: Options, diagnostics: Diagnostics): GrammarFile | undefined {
  const given = optionDefinitions(options, diagnostics)
  if (!fitsSizeLimit(file, given, diagnostics)) return undefined

  // How code is skipped depends on whether the grammar is foreign, and what tells that may come after the code.
  // So guess, and read the file again if it proves the guess wrong.
  const guess = looksForeign(file, given)
  let trial = new Diagnostics(diagnostics.levels)
  let { syntax, damaged } = readAs(guess, file, given, trial)
  if (syntax.settings.foreign !== guess) {
    trial = new Diagnostics(diagnostics.levels)
    ;({ syntax, damaged } = readAs(!guess, file, given, trial))
  }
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
  foreign: boolean,
  file: SourceFile,
  given: readonly Definition[],
  diagnostics: Diagnostics,
): { syntax: GrammarFile; damaged: boolean } {
  const tokens = new TokenStream(file, foreign, diagnostics)
  const sections: Sections = { declarations: [], definitions: [...given] }
  const { declarations, definitions } = sections
  const reading = { tokens, foreign, rules: new RuleReader(tokens, earlyLimit('nesting', file, given)) }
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

/** A limit on reading has to be known before the file is read, so the file's own word on it is found by a search. */
function earlyLimit(limit: keyof Limits, { text }: SourceFile, given: readonly Definition[]): number {
  const variable = LIMIT_VARIABLES[limit]
  const options = resolveDefinitions(given, new Diagnostics('none'))
  const own = new RegExp(`%define\\s+${variable}[\\s"{]+([1-9]\\d*)`).exec(text)
  return own && !options.has(variable) ? Number(own[1]) : limitsOf(options)[limit]
}

function fitsSizeLimit(file: SourceFile, given: readonly Definition[], diagnostics: Diagnostics): boolean {
  const limit = earlyLimit('fileSize', file, given)
  if (file.text.length <= limit) return true
  const message = `the file is longer than ${limit} characters; %define limit.file-size raises the limit`
  diagnostics.error(file.span(0), message, { wholeFile: true })
  return false
}
