import type { Diagnostics } from '../../diagnostics/diagnostics.js'
import { isIdentifier, RESERVED_WORDS } from '../../syntax/reserved-names.js'
import { RESERVED_IN_MODULES } from '../code/renaming.js'
import type { JisonFile } from '../syntax/tree.js'
import type { PlainProduction } from './expand-ebnf.js'

/** The actions cannot do without these. */
const TAKEN: ReadonlySet<string> = new Set(['yystate', '_$'])

/** Reports the names that cannot have, in the module, the meaning that the grammar asks for. */
export function checkNames(file: JisonFile, productions: readonly PlainProduction[], diagnostics: Diagnostics): void {
  for (const { text, span } of file.parameters) {
    const isKeyword = RESERVED_WORDS.has(text) && !RESERVED_IN_MODULES.has(text)
    if (!isIdentifier(text) || isKeyword || TAKEN.has(text)) {
      diagnostics.error(span, `'${text}' cannot name a parameter`)
    }
  }
  for (const { text, span } of productions.flatMap(({ rhs }) => rhs)) {
    if (text === '$end' || text === '$accept') {
      diagnostics.error(span, `${text} is reserved, and cannot be in a rule`)
    }
  }
}
