import type { Span } from '../diagnostics/source-file.js'
import type { Definition } from './define/definition.js'
import { readDefinition } from './define/read-definition.js'
import type { TokenStream } from './lexer/token-stream.js'
import { readGrammarDeclaration, readPrologueDeclaration } from './read-declarations.js'
import type { RuleReader } from './read-rules.js'
import type { Declaration } from './tree.js'

/** What has been read of a file so far. */
export interface Sections {
  readonly declarations: Declaration[]
  readonly definitions: Definition[]
  lexBlock?: Span
}

interface Reading {
  readonly tokens: TokenStream
  readonly foreign: boolean
  readonly rules: RuleReader
}

/** Reads up to the first `%%`, or to the end of the file. */
export function readDeclarationSection(reading: Reading, sections: Sections): void {
  const { tokens } = reading
  while (!tokens.atAny('%%', 'end')) {
    tokens.attempt(
      () => readDeclaration(reading, sections),
      () => tokens.atAny('directive', 'prologue', 'lex'),
    )
  }
}

/** Reads from the first `%%` up to the second, or to the end of the file. */
export function readRuleSection(reading: Reading, { declarations }: Sections): void {
  const { tokens } = reading
  // A file that is damaged already may have lost its %% or its rules to the recovery.
  if (tokens.damaged && tokens.at('end')) return
  const start = (): void => {
    tokens.expect('%%', '%% and the rules')
    if (tokens.atAny('%%', 'end')) tokens.unexpected('a rule')
  }
  tokens.attempt(start, () => true)
  while (!tokens.atAny('%%', 'end')) {
    tokens.attempt(
      () => declarations.push(readRuleOrDeclaration(reading)),
      () => tokens.atRule() || Boolean(tokens.accept(';') && !tokens.atAny('|', ';')),
    )
  }
}

function readDeclaration(reading: Reading, sections: Sections): void {
  const { tokens } = reading
  if (!tokens.atAny(';', 'prologue', 'lex')) return readDirective(reading, sections)
  const token = tokens.take()
  if (token.kind === 'prologue') {
    sections.declarations.push({ kind: 'code', place: 'prologue', code: token.code })
  }
  if (token.kind === 'lex') {
    if (sections.lexBlock) tokens.abandon(token.span, 'a grammar can have only one %lex block')
    sections.lexBlock = token.body
  }
}

function readDirective(reading: Reading, { declarations, definitions }: Sections): void {
  const { tokens, foreign } = reading
  const directive = tokens.expect('directive', 'a declaration or %%')
  const { value: name, span } = directive
  const definition = readDefinition(tokens, directive)
  if (definition) {
    definitions.push(definition)
    return
  }
  const declaration = startsTemplate(name)
    ? reading.rules.template(name)
    : readGrammarDeclaration(tokens, directive, foreign)
  const read = declaration ? [declaration] : readPrologueDeclaration(tokens, name, span)
  if (!read) return tokens.abandon(span, `${name} belongs in a rule`)
  for (const each of read) declarations.push(each)
}

function readRuleOrDeclaration({ tokens, foreign, rules }: Reading): Declaration {
  if (tokens.atRule()) return rules.rules()
  const directive = tokens.expect('directive', 'a rule')
  const { value: name, span } = directive
  if (startsTemplate(name)) return rules.template(name)
  const declaration = readGrammarDeclaration(tokens, directive, foreign)
  if (!declaration) return tokens.abandon(span, `${name} cannot stand between rules`)
  tokens.expect(';', '; after a declaration among the rules')
  return declaration
}

function startsTemplate(directive: string): boolean {
  return directive === '%rule' || directive === '%inline'
}
