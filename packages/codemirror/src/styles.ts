// The highlighting that a token gets unless the application gives it another.
import { tags, type Tag } from '@lezer/highlight'
import type { SyntaxNode } from './syntax.js'

export const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}' }

const BY_LITERAL: readonly (readonly [RegExp, Tag])[] = [
  [/^(?:true|false)$/i, tags.bool],
  [/^(?:null|nil|none)$/i, tags.null],
  [/[\p{L}_]/u, tags.keyword],
  [/^[()]$/, tags.paren],
  [/^[[\]]$/, tags.squareBracket],
  [/^[{}]$/, tags.brace],
  [/^[,;:]$/, tags.separator],
  [/\S/, tags.operator],
]

/** By a word of the token's name, so `STRING_LITERAL`, `tString` and `"a string"` are alike. The first that fits wins. */
const BY_NAME: readonly (readonly [RegExp, Tag])[] = [
  [/\b(?:comment|doc)\b/, tags.comment],
  [/\b(?:regex|regexp)\b/, tags.regexp],
  [/\b(?:str|string|char|character|quoted|template|sconst)\b/, tags.string],
  [/\b(?:num|[ld]?number|numeric|int|integer|float|double|real|decimal|hex|[if]const)\b/, tags.number],
  [/\b(?:bool|boolean)\b/, tags.bool],
  [/\b(?:type|typename|typeid)\b/, tags.typeName],
  [/\b(?:keyword|kw)\b/, tags.keyword],
  [/\b(?:id|ident|identifier|name|var|variable|word|symbol)\b/, tags.variableName],
  [/\b(?:\w*op|operator|cmp)\b/, tags.operator],
]

const lookUp = (table: typeof BY_NAME, text: string): Tag | undefined =>
  table.find(([pattern]) => pattern.test(text))?.[1]

export function styleOfLiteral(literal: string): Tag | undefined {
  return lookUp(BY_LITERAL, literal)
}

export function styleOfName(symbol: string): Tag | undefined {
  return lookUp(BY_NAME, wordsOf(symbol))
}

/** A token's name in small letters, with blanks between its words. */
export function wordsOf(symbol: string): string {
  const words = symbol.replace(/([a-z])([A-Z])/g, '$1 $2').replaceAll('_', ' ')
  return words.toLowerCase()
}

/** The word that a token is named after: `select` for `SELECT`, `T_SELECT`, `kSelect` and `SELECT_P`. */
export function wordOfName(symbol: string): string {
  return symbol.replace(/^(?:(?:T|K|KW|TK|TOK)_|[kt](?=[A-Z]))|_(?:P|KW)$/g, '').toLowerCase()
}

/** A scanner may find its keywords in a table, or ignore their case, and then the grammar has no literal for them. */
export function spellsWord(node: SyntaxNode, word: string): boolean {
  return node.to - node.from === word.length && node.text.toLowerCase() === word
}
