import { CompletionItemKind, type CompletionItem } from 'vscode-languageserver'
import { DIRECTIVES, isIdentifier, MODIFIERS, OTHER_LANGUAGES, textOf, VARIABLES, type Span } from '#tools'
import type { Action } from '../draft/actions.js'
import type { Draft } from '../draft/draft.js'
import { pieceAt, separatorOf, type Piece } from '../draft/pieces.js'
import { extentOf, parametersOf, ruleGroupsOf } from '../draft/rules.js'
import { conditionsOf } from '../draft/scanner-mentions.js'
import { distinctSymbolsOf, LIBRARY, namedTokensOf, type DraftSymbol } from '../draft/symbols.js'
import { builtInsAt } from '../manual/built-ins.js'
import { GRAMMAR_DIRECTIVES } from '../manual/directives.js'
import { meaningOfVariable, valuesOfVariable } from '../manual/variables.js'
import { isIn, lineAround, rangeOf, startOf } from '../positions.js'
import type { CodeFeatures } from '../typescript/code-features.js'
import { CODE_WORD, directivesAt, GRAMMAR_WORD, isInScanner, wordAt, type Cursor } from './cursor.js'
import { describeSlot } from './describe.js'

export const TRIGGER_CHARACTERS = ['%', '$', '@', '.', '{', '<']

const TAKES_SYMBOLS = /^%(?:token|nterm|type|left|right|nonassoc|precedence|start|destructor|printer|fallback)$/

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

function completeGrammar(cursor: Cursor, typed: Span, trigger: string | undefined): CompletionItem[] {
  const { before } = lineAround(startOf(typed))
  if (/\/\/|\/\*(?!.*\*\/)|["']/.test(before.replace(/"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|\\.|\[.*?\]/g, ''))) return []
  if (textOf(typed).startsWith('%')) return before.endsWith('%') ? [] : directiveItems(cursor)
  if (isInScanner(cursor)) return scannerItems(cursor.draft, before)
  if (/%define\s+$/.test(before)) return variableItems()
  if (trigger) return []
  const variable = /%define\s+([\w.-]+)\s+$/.exec(before)?.[1]
  if (variable) return valuesOfVariable(variable).map((label) => ({ label, kind: CompletionItemKind.EnumMember }))
  const isLabelOrTag = /[[<]$/.test(before)
  return wantsSymbol(cursor) && !isLabelOrTag ? symbolItems(cursor, typed) : []
}

function isAmongRules({ draft, offset }: Cursor): boolean {
  return offset > (separatorOf(draft) ?? Infinity)
}

function wantsSymbol(cursor: Cursor): boolean {
  const directives = cursor.file.text.slice(0, cursor.offset).match(/^[ \t]*%[\w-]+/gm)
  const isInRule = ruleGroupsOf(cursor.draft).some((group) => isIn(extentOf(group), cursor))
  return isInRule || isAmongRules(cursor) || TAKES_SYMBOLS.test(directives?.at(-1)?.trim() ?? '')
}

function directiveItems(cursor: Cursor): CompletionItem[] {
  const meanings = directivesAt(cursor)
  const names = meanings === GRAMMAR_DIRECTIVES ? DIRECTIVES : Object.keys(meanings)
  const isInRules = !isInScanner(cursor) && isAmongRules(cursor)
  return names.map((label) => ({
    label,
    kind: CompletionItemKind.Keyword,
    documentation: { kind: 'markdown', value: meanings[label] },
    sortText: `${MODIFIERS.has(label) === isInRules ? 0 : 1}${label}`,
  }))
}

function variableItems(): CompletionItem[] {
  return [...VARIABLES.keys()].map((label) => ({
    label,
    kind: CompletionItemKind.Property,
    documentation: { kind: 'markdown', value: meaningOfVariable(label)! },
    sortText: `${OTHER_LANGUAGES.includes(label) ? 1 : 0}${label}`,
  }))
}

function scannerItems(draft: Draft, before: string): CompletionItem[] {
  if (/^\s*<(?:[\w-]+\s*,\s*)*$/.test(before)) return conditionItems(draft)
  const definitions = before.endsWith('{') ? [...(draft.scanner?.definitions ?? [])] : []
  return definitions.map(([label, pattern]) => ({ label, kind: CompletionItemKind.Value, detail: textOf(pattern) }))
}

function conditionItems(draft: Draft): CompletionItem[] {
  return [...conditionsOf(draft)].map((label) => ({ label, kind: CompletionItemKind.EnumMember }))
}

function symbolItems(cursor: Cursor, typed: Span): CompletionItem[] {
  const { draft } = cursor
  // The word that is being typed is a symbol too, as far as the reader can tell.
  const symbols = distinctSymbolsOf(draft).filter(
    ({ first }) => first.name !== 'error' && first.span.start !== typed.start,
  )
  const group = ruleGroupsOf(draft).find((each) => isIn(extentOf(each), cursor))
  const parameters = group ? parametersOf(group) : []
  const library = draft.dialect === 'bison' && !draft.isForeign && isAmongRules(cursor) ? [...LIBRARY.keys()] : []
  return [
    ...symbols.map(symbolItem),
    { label: 'error', kind: CompletionItemKind.Constant },
    ...parameters.map(({ name }) => ({ label: name, kind: CompletionItemKind.TypeParameter })),
    ...library.map((label) => ({ label, kind: CompletionItemKind.Method, sortText: `~${label}` })),
  ]
}

function symbolItem({ first, role, tag, alias }: DraftSymbol): CompletionItem {
  const kind = role === 'token' ? CompletionItemKind.Constant : CompletionItemKind.Function
  const detail = [tag && `<${tag.text}>`, alias?.name].filter(Boolean).join(' ')
  // Literals are quicker to type than to choose.
  return { label: first.name, kind, detail, ...(first.kind !== 'identifier' && { sortText: `~~${first.name}` }) }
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
