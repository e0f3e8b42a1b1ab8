// What stands at the cursor.
import type { Span } from '#tools'
import { referencesIn, type Reference } from '../draft/actions.js'
import type { Cursor } from '../draft/draft.js'
import { pieceAt } from '../draft/pieces.js'
import {
  GRAMMAR_DIRECTIVES,
  JISON_DIRECTIVES,
  JISON_SCANNER_DIRECTIVES,
  SCANNER_DIRECTIVES,
} from '../manual/directives.js'
import { isIn, lineAround } from '../positions.js'

/**
 * How a word ends, and how it begins: a name in a grammar may hold dots and dashes, and one in code
 * may not.
 */
export const GRAMMAR_WORD = { before: /%?[\p{ID_Continue}.-]*$/u, after: /^%?[\p{ID_Continue}.-]*/u }
export const CODE_WORD = { before: /@?[\p{ID_Continue}$]*$/u, after: /^[\p{ID_Continue}$]*/u }

/** The search for a word's start tries each character, so it is kept short. */
const LONGEST_WORD = 200

export function wordAt(cursor: Cursor, shape: typeof CODE_WORD): Span {
  const { before, after } = lineAround(cursor)
  const [head] = shape.before.exec(before.slice(-LONGEST_WORD))!
  const [tail] = shape.after.exec(after)!
  return cursor.file.span(cursor.offset - head.length, cursor.offset + tail.length)
}

export function referenceAt(cursor: Cursor): Reference | undefined {
  const action = pieceAt(cursor.draft, cursor)?.action
  return action && referencesIn(action).find(({ span }) => isIn(span, cursor))
}

export function isInScanner(cursor: Cursor): boolean {
  const { scanner, grammar } = cursor.draft
  if (cursor.file !== grammar.file) return true
  const block = scanner?.span ?? grammar.lexBlock
  return block !== undefined && isIn(block, cursor)
}

/** The directives of the cursor's kind of file, with their meanings. */
export function directivesAt(cursor: Cursor): Readonly<Record<string, string>> {
  const isJison = cursor.draft.dialect === 'jison'
  if (isInScanner(cursor)) return isJison ? JISON_SCANNER_DIRECTIVES : SCANNER_DIRECTIVES
  return isJison ? JISON_DIRECTIVES : GRAMMAR_DIRECTIVES
}
