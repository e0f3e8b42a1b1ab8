// Completion outside the code: directives, `%define` variables, symbols, and a scanner's names.
import { CompletionItemKind, type CompletionItem } from 'vscode-languageserver'
import { DIRECTIVES, MODIFIERS, OTHER_LANGUAGES, textOf, VARIABLES, type Span } from '#tools'
import type { Cursor, Draft } from '../draft/draft.js'
import { separatorOf } from '../draft/pieces.js'
import { extentOf, parametersOf, ruleGroupsOf } from '../draft/rules.js'
import { conditionsOf } from '../draft/scanner-mentions.js'
import { distinctSymbolsOf, LIBRARY, type DraftSymbol } from '../draft/symbols.js'
import { GRAMMAR_DIRECTIVES } from '../manual/directives.js'
import { meaningOfVariable, valuesOfVariable } from '../manual/variables.js'
import { isIn, lineAround, startOf } from '../positions.js'
import { directivesAt, isInScanner } from './cursor.js'

const TAKES_SYMBOLS = /^%(?:token|nterm|type|left|right|nonassoc|precedence|start|destructor|printer|missing|fallback)$/

/** A whole literal, an escape or a class. A quote or a slash in one of these opens nothing. */
const CLOSED = /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|\\.|\[.*?\]/g
const OPENS_COMMENT_OR_LITERAL = /\/\/|\/\*(?!.*\*\/)|["']/

/** `typed` is the part of the word that is before the cursor. */
export function completeGrammar(cursor: Cursor, typed: Span, trigger: string | undefined): CompletionItem[] {
  const { before } = lineAround(startOf(typed))
  if (OPENS_COMMENT_OR_LITERAL.test(before.replace(CLOSED, ''))) return []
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

export function conditionItems(draft: Draft): CompletionItem[] {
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

export function symbolItem({ first, role, tag, alias }: DraftSymbol): CompletionItem {
  const kind = role === 'token' ? CompletionItemKind.Constant : CompletionItemKind.Function
  const detail = [tag && `<${tag.text}>`, alias?.name].filter(Boolean).join(' ')
  // Literals are quicker to type than to choose.
  return { label: first.name, kind, detail, ...(first.kind !== 'identifier' && { sortText: `~~${first.name}` }) }
}
