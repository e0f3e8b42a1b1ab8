import type { SourceFile } from '../../diagnostics/source-file.js'
import { BUILT_IN_IDENTIFIERS } from '../../grammar/symbol-table.js'
import type { Settings } from '../../syntax/settings.js'
import type { Declaration, GrammarFile, SymbolName } from '../../syntax/tree.js'
import type { JisonFile, Name, PrecedenceLevel } from '../syntax/tree.js'
import type { PlainProduction } from './expand-ebnf.js'
import type { SymbolNumbers } from './symbol-numbers.js'

interface Parts extends Pick<JisonFile, 'start' | 'precedence'> {
  readonly file: SourceFile
  readonly settings: Settings
  readonly productions: readonly PlainProduction[]
  readonly numbers: SymbolNumbers
}

/**
 * The Bison grammar that has the same language and settles conflicts the same way. It has no code: an action is found
 * again by the span of its rule.
 */
export function toGrammarFile({ file, settings, start, precedence, productions, numbers }: Parts): GrammarFile {
  const levels = effectiveLevels(precedence, numbers)
  const ranked = new Set(levels.flatMap(({ tokens }) => tokens.map(({ text }) => text)))
  const hasRank = ({ text }: Name): boolean => ranked.has(text)
  const declarations: Declaration[] = [
    { kind: 'token', symbols: firstMentions(productions, numbers).map((name) => ({ symbol: symbolName(name) })) },
    ...levels.map(({ associativity, tokens, span }): Declaration => {
      return { kind: 'precedence', associativity, symbols: tokens.map((name) => ({ symbol: symbolName(name) })), span }
    }),
    { kind: 'default-prec', enabled: false },
    { kind: 'start', symbols: [symbolName(start ?? productions[0].lhs)] },
    ...productions.map(({ lhs, rhs, prec, span }): Declaration => {
      // In Jison a rule ranks as its first token that has a precedence. In Bison it ranks as its last token.
      const decisive = prec && hasRank(prec) ? prec : rhs.find(hasRank)
      const elements = rhs.map((name) => ({ kind: 'symbol' as const, symbol: symbolName(name), span: name.span }))
      const alternative = { elements, prec: decisive && symbolName(decisive), synthetic: true, span }
      return { kind: 'rules', lhs: symbolName(lhs), alternatives: [alternative] }
    }),
  ]
  return { file, settings, declarations }
}

/** How reports spell a symbol, which is also how the tables' symbols are matched with Jison's. */
export function spell(text: string): string {
  if (BUILT_IN_IDENTIFIERS.includes(text)) return `${text}.`
  if (/^[a-zA-Z_][\w-]*$/.test(text)) return text
  return /^[!-&(-[\]-~]$/.test(text) ? `'${text}'` : JSON.stringify(text)
}

function symbolName({ text, span }: Name): SymbolName {
  const name = spell(text)
  if (name[0] === "'") return { kind: 'character', name, value: text, span }
  return name[0] === '"' ? { kind: 'string', name, value: text, span } : { kind: 'identifier', name, value: name, span }
}

/** The tokens that need declaring in Bison. */
function firstMentions(productions: readonly PlainProduction[], { tokens }: SymbolNumbers): Name[] {
  const first = new Map<string, Name>()
  for (const name of productions.flatMap(({ rhs }) => rhs)) {
    if (tokens.has(name.text) && name.text !== 'error' && !first.has(name.text)) first.set(name.text, name)
  }
  return [...first.values()]
}

/** A token that is listed twice keeps its last precedence, and a nonterminal has none. */
function effectiveLevels(levels: readonly PrecedenceLevel[], { all, tokens }: SymbolNumbers): PrecedenceLevel[] {
  const last = new Map(levels.flatMap((level) => level.tokens).map((name) => [name.text, name]))
  const counts = (name: Name): boolean => last.get(name.text) === name && (tokens.has(name.text) || !all.has(name.text))
  return levels.map((level) => ({ ...level, tokens: level.tokens.filter(counts) }))
}
