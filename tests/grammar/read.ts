import { formatDiagnostic, type Options } from '@gaur/core'
import { Diagnostics } from '../../packages/core/src/diagnostics/diagnostics.js'
import { SourceFile } from '../../packages/core/src/diagnostics/source-file.js'
import { buildGrammar } from '../../packages/core/src/grammar/build-grammar.js'
import { readGrammarFile } from '../../packages/core/src/syntax/read-grammar-file.js'

/** Runs the first two stages only. `messages` are the first lines of the diagnostics. */
export function read(source: string, options: Partial<Options> = {}) {
  const diagnostics = new Diagnostics(options.warnings)
  const syntax = readGrammarFile(new SourceFile('g.y', source), { filename: 'g.y', ...options }, diagnostics)
  const grammar = syntax && buildGrammar(syntax, [], diagnostics)
  const messages = diagnostics.list.map((diagnostic) => formatDiagnostic(diagnostic).split('\n')[0])
  return { syntax, grammar, diagnostics: diagnostics.list, messages }
}

/** The grammar, which must have no diagnostics. */
export function grammarOf(source: string, options: Partial<Options> = {}) {
  const { grammar, messages } = read(source, options)
  if (!grammar || messages.length > 0) throw new Error(messages.join('\n'))
  return grammar
}

/** The rules after `$accept`'s, as text. */
export function rulesOf(source: string, options: Partial<Options> = {}) {
  const { rules, symbols } = grammarOf(source, options)
  return rules.slice(1).map(({ lhs, rhs }) => [`${symbols[lhs].name}:`, ...rhs.map((id) => symbols[id].name)].join(' '))
}

export function typesOf(source: string) {
  return Object.fromEntries(grammarOf(source).symbols.flatMap(({ name, type }) => (type ? [[name, type.text]] : [])))
}
