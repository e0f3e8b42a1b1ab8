import type { CompletionContext, CompletionResult } from '@codemirror/autocomplete'
import { syntaxTree } from '@codemirror/language'
import { startsLine } from './indent.js'
import { sourceOf, tryEdit } from './source.js'
import type { SyntaxTree, Token } from './syntax.js'

const WORD_BEFORE = /[\p{L}\p{N}_$]*$/u
const WORD = /^[\p{L}\p{N}_$]*$/u

/** Offers the keywords that can come at the cursor. When asked outright, it offers the other literal tokens too. */
export function completeTokens({ state, pos, explicit }: CompletionContext): CompletionResult | null {
  const { tree } = sourceOf(syntaxTree(state))
  const word = WORD_BEFORE.exec(state.sliceDoc(Math.max(pos - 100, 0), pos))![0]
  if (!tree || (!word && !explicit)) return null
  const from = pos - word.length
  // The cursor may be in a comment or a string.
  for (const leaf of tree.tokens(Math.max(pos - 1, 0), pos)) {
    if (leaf.kind === 'comment' ? leaf.to >= pos : leaf.from < from && leaf.to > from) return null
  }
  const expected = [...tree.expectedAt(from), ...(startsLine(state, from) ? expectedPastMargin(tree, from, word) : [])]
  const literals = new Set(expected.flatMap(({ literal }) => (literal?.trim() ? literal : [])))
  const options = [...literals]
    .filter((literal) => !word || /^[\p{L}_$]/u.test(literal))
    .map((label) => (/\p{L}/u.test(label) ? { label, type: 'keyword', boost: 1 } : { label }))
  return options.length > 0 ? { from, options, validFor: WORD } : null
}

/**
 * Tokens such as `DEDENT` come only once a line has a word, and may lie at that word's own offset. So this puts a word of
 * two characters or more there, and asks from inside it.
 */
function expectedPastMargin(tree: SyntaxTree, from: number, word: string): readonly Token[] {
  const trial = tryEdit(tree, from, from, word || 'xx')
  if (!trial) return []
  const isOneToken = [...trial.tokens(from, from + 1)].some(({ to }) => to > from + 1)
  return isOneToken ? trial.expectedAt(from + 1) : []
}
