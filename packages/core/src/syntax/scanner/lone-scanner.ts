import type { Diagnostics } from '../../diagnostics/diagnostics.js'
import type { SourceFile } from '../../diagnostics/source-file.js'
import { withoutExtension } from '../paths.js'

/** How many of the scanner's tokens the suggested grammar names. */
const MOST_TOKENS = 8

const RETURNED_TOKEN = /\breturn[ \t(]+([A-Z]\w*)[ \t)]*(?:[;}\r\n]|$)/g

export function isNamedAsScanner({ name }: SourceFile): boolean {
  return /\.(?:l|ll|lex)$/.test(name)
}

/** For a scanner that was given in place of a grammar, as flex would take it. */
export function reportLoneScanner(file: SourceFile, diagnostics: Diagnostics): void {
  const returned = Array.from(file.text.matchAll(RETURNED_TOKEN), ([, name]) => name)
  const tokens = returned.length > 0 ? [...new Set(returned)].slice(0, MOST_TOKENS) : ['WORD']
  const baseName = file.name.replace(/^.*[\\/]/, '')
  const grammarName = withoutExtension(baseName) + (baseName.endsWith('.ll') ? '.yy' : '.y')
  const naming = baseName.endsWith('.lex') ? `%define api.scanner "${baseName}" ` : ''
  const grammar = `${naming}%token ${tokens.join(' ')} %% tokens: (${tokens.join(' | ')})*;`
  const message = `a scanner needs a grammar: give Gaur ${grammarName}, which then uses this file`
  diagnostics.error(file.span(0), message, {
    wholeFile: true,
    notes: [{ message: `the smallest ${grammarName} is: ${grammar}` }],
  })
}
