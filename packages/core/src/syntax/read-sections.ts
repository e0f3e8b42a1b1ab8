import type { Span } from '../diagnostics/source-file.js'
import type { Definition } from './define/definition.js'
import { readDefinition } from './define/read-definition.js'
import type { TokenStream } from './lexer/token-stream.js'
import { readGrammarDeclaration, readPrologueDeclaration } from './read-declarations.js'
import { RuleReader } from './read-rules.js'
import type { Declaration } from './tree.js'

/** What has been read of a file so far. */
export interface Sections {
  readonly declarations: Declaration[]
  readonly definitions: Definition[]
  lexBlock?: Span
}

export interface Reading {
  readonly tokens: TokenStream
  readonly foreign: boolean
  /** `limit.nesting`, as far as the definitions read so far tell. */
  nestingLimit(): number
}

/** Reads up to the first `%%`, or to the end of the file. */
export function readDeclarationSection(reading: Reading, sections: Sections): void {
  const { tokens } = reading
  while (!tokens.at('%%', 'end')) {
    tokens.attempt(
      () => readDeclaration(reading, sections),
      () => tokens.at('directive', 'prologue', 'lex'),
    )
  }
}

/** Reads from the first `%%` up to the second, or to the end of the file. */
export function readRuleSection(reading: Reading, { declarations }: Sections): void {
  const { tokens } = reading
  const rules = new RuleReader(tokens, reading.nestingLimit())
  // A file that is damaged already may have lost its %% or its rules to the recovery.
  if (tokens.damaged && tokens.at('end')) return
  const start = (): void => {
    tokens.expect('%%', '%% and the rules')
    if (tokens.at('%%', 'end')) tokens.unexpected('a rule')
  }
  tokens.attempt(start, () => true)
  while (!tokens.at('%%', 'end')) {
    tokens.attempt(
      () => declarations.push(readRuleOrDeclaration(reading, rules)),
      () => tokens.atRule() || Boolean(tokens.accept(';') && !tokens.at('|', ';')),
    )
  }
}

function readDeclaration(reading: Reading, sections: Sections): void {
  const { tokens, foreign } = reading
  const { declarations, definitions } = sections
  if (tokens.accept(';')) return
  const prologue = tokens.accept('prologue')
  if (prologue) return void declarations.push({ kind: 'code', place: 'prologue', code: prologue.code })
  const lex = tokens.accept('lex')
  if (lex && sections.lexBlock) tokens.abandon(lex.span, 'a grammar can have only one %lex block')
  if (lex) return void (sections.lexBlock = lex.body)

  const directive = tokens.expect('directive', 'a declaration or %%')
  const { value: name, span } = directive
  const definition = readDefinition(tokens, directive)
  if (definition) return void definitions.push(definition)
  const declaration = startsTemplate(name)
    ? new RuleReader(tokens, reading.nestingLimit()).template(name)
    : readGrammarDeclaration(tokens, directive, foreign)
  const read = declaration ? [declaration] : readPrologueDeclaration(tokens, name, span)
  for (const each of read ?? tokens.abandon(span, `${name} belongs in a rule`)) declarations.push(each)
}

function readRuleOrDeclaration({ tokens, foreign }: Reading, rules: RuleReader): Declaration {
  if (tokens.atRule()) return rules.rules()
  const directive = tokens.expect('directive', 'a rule')
  const { value: name, span } = directive
  if (startsTemplate(name)) return rules.template(name)
  const declaration =
    readGrammarDeclaration(tokens, directive, foreign) ?? tokens.abandon(span, `${name} cannot stand between rules`)
  tokens.expect(';', '; after a declaration among the rules')
  return declaration
}

function startsTemplate(directive: string): boolean {
  return directive === '%rule' || directive === '%inline'
}
