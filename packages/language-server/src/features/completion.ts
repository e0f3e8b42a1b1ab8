import { CompletionItemKind, type CompletionItem } from 'vscode-languageserver'
import { isIdentifier, textOf, type Span } from '#tools'
import type { Action } from '../draft/actions.js'
import type { Cursor, Draft } from '../draft/draft.js'
import { pieceAt, type Piece } from '../draft/pieces.js'
import { namedTokensOf } from '../draft/symbols.js'
import { builtInsAt } from '../manual/built-ins.js'
import { lineAround, rangeOf, startOf } from '../positions.js'
import type { CodeFeatures } from '../typescript/code-features.js'
import { CODE_WORD, GRAMMAR_WORD, wordAt } from './cursor.js'
import { describeSlot } from './describe.js'
import { completeGrammar, conditionItems, symbolItem } from './grammar-completion.js'

export const TRIGGER_CHARACTERS = ['%', '$', '@', '.', '{', '<']

/** `trigger` is the character whose typing made the editor ask. */
export async function complete(
  cursor: Cursor,
  trigger: string | undefined,
  code: CodeFeatures,
): Promise<CompletionItem[]> {
  const piece = pieceAt(cursor.draft, cursor)
  const word = wordAt(cursor, piece ? CODE_WORD : GRAMMAR_WORD)
  const typed = cursor.file.span(word.start, cursor.offset)
  let items: CompletionItem[] = []
  if (!piece) items = completeGrammar(cursor, typed, trigger)
  else if (!trigger || '$@.'.includes(trigger)) items = await completeCode(cursor, piece, typed, code)
  // Editors have their own idea of a word, which leaves out `%`, `@` or `.`.
  const range = rangeOf(typed)
  const isPlain = piece !== undefined && !/^[$@]/.test(textOf(typed))
  return isPlain ? items : items.map((item) => ({ ...item, textEdit: { range, newText: item.label } }))
}

async function completeCode(cursor: Cursor, piece: Piece, typed: Span, code: CodeFeatures): Promise<CompletionItem[]> {
  const { draft } = cursor
  const sign = textOf(typed)[0]
  const isMember = /(?:(?<!\.)\.|->)\s*$/.test(lineAround(startOf(typed)).before)
  const references = piece.action && !isMember ? referenceItems(draft, piece.action, sign === '@' ? '@' : '$') : []
  if (sign === '@') return references
  const others = (await code.complete(cursor)) ?? (isMember ? [] : builtInItems(draft, piece))
  const labels = new Set(references.map(({ label }) => label))
  return [...references, ...others.filter(({ label }) => !labels.has(label))]
}

function referenceItems(draft: Draft, action: Action, sign: '$' | '@'): CompletionItem[] {
  return [...action.slots].map(([word, slot], index) => ({
    label: sign + (isIdentifier(`$${word}`) ? word : `[${word}]`),
    kind: CompletionItemKind.Variable,
    detail: describeSlot(draft, action, slot),
    sortText: `0${String(index).padStart(4, '0')}`,
  }))
}

/** What is known of the names in code without TypeScript's help. */
function builtInItems(draft: Draft, { place }: Piece): CompletionItem[] {
  if (place === 'tag' || place === 'declaration') return []
  const builtIns = [...builtInsAt(place, draft.dialect)].map(([label, { meaning }]): CompletionItem => {
    return { label, kind: CompletionItemKind.Keyword, documentation: { kind: 'markdown', value: meaning } }
  })
  if (draft.dialect === 'jison') return builtIns
  const { tokenPrefix } = draft.grammar.settings
  const tokens = namedTokensOf(draft).map((token) => ({ ...symbolItem(token), label: tokenPrefix + token.first.name }))
  return [...builtIns, ...tokens, ...conditionItems(draft)]
}
