import type { Diagnostics } from '../../diagnostics/diagnostics.js'
import { isIdentifier, RESERVED_WORDS } from '../../syntax/reserved-names.js'
import type { JisonFile } from '../syntax/tree.js'
import type { PlainProduction } from './expand-ebnf.js'

const TAKEN = /^(?:yy(?:text|leng|lineno|state|values|result|top)?|_\$)$/

/** Reports the names that the generated module cannot give the meaning that the grammar asks for. */
export function checkNames(file: JisonFile, productions: readonly PlainProduction[], diagnostics: Diagnostics): void {
  const seen = new Set<string>()
  for (const { text, span } of file.parameters) {
    const isFree = isIdentifier(text) && !RESERVED_WORDS.has(text) && !TAKEN.test(text) && !seen.has(text)
    if (!isFree) diagnostics.error(span, `'${text}' cannot name a parameter`)
    seen.add(text)
  }
  for (const { text, span } of productions.flatMap(({ rhs }) => rhs)) {
    if (text === '$end' || text === '$accept') diagnostics.error(span, `${text} is reserved, and cannot be in a rule`)
  }
}
