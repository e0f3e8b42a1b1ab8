import type { Diagnostics } from '../../diagnostics/diagnostics.js'
import type { SourceFile } from '../../diagnostics/source-file.js'
import { withoutExtension } from '../paths.js'

/** Enough to show the idea. */
const MOST_TOKENS = 8

export function isNamedAsScanner({ name }: SourceFile): boolean {
  return /\.(?:l|ll|lex)$/.test(name)
}

/** For a scanner that was given in place of a grammar, as flex would take it. */
export function reportLoneScanner(file: SourceFile, diagnostics: Diagnostics): void {
  const returned = Array.from(file.text.matchAll(/\breturn[ \t(]+([A-Z]\w*)[ \t)]*(?:[;}\r\n]|$)/g), ([, name]) => name)
  const tokens = returned.length > 0 ? [...new Set(returned)].slice(0, MOST_TOKENS) : ['WORD']
  const baseName = file.name.replace(/^.*[\\/]/, '')
  const grammarName = withoutExtension(baseName) + (baseName.endsWith('.ll') ? '.yy' : '.y')
  const naming = baseName.endsWith('.lex') ? `%define api.scanner "${baseName}" ` : ''
  const grammar = `${naming}%token ${tokens.join(' ')} %% tokens: (${tokens.join(' | ')})*;`
  diagnostics.error(file.span(0), `a scanner needs a grammar: give Gaur ${grammarName}, which then uses this file`, {
    wholeFile: true,
    notes: [{ message: `the smallest ${grammarName} is: ${grammar}` }],
  })
}
