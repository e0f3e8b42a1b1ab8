import type { SourceFile, Span } from '../../diagnostics/source-file.js'
import { BUILT_IN_IDENTIFIERS } from '../../grammar/symbol-table.js'
import type { Settings } from '../../syntax/settings.js'
import type { Declaration, GrammarFile, SymbolName } from '../../syntax/tree.js'
import type { Name, PrecedenceLevel } from '../syntax/tree.js'
import type { PlainProduction } from './expand-ebnf.js'
import type { SymbolNumbers } from './symbol-numbers.js'

interface Parts {
  readonly file: SourceFile
  readonly settings: Settings
  readonly start: Name
  readonly precedence: readonly PrecedenceLevel[]
  readonly productions: readonly PlainProduction[]
  readonly numbers: SymbolNumbers
  readonly deadEnds: readonly Name[]
}

/**
 * The Bison grammar that has the same language and settles conflicts the same way. It has no code:
 * an action is found again by the span of its rule.
 */
export function toGrammarFile(parts: Parts): GrammarFile {
  const { file, settings, start, productions, numbers, deadEnds } = parts
  const symbol = (name: Name): SymbolName => symbolName(spellSymbol(name.text, numbers), name)
  // In Bison only a token can have a precedence, so one stands in for a nonterminal that has it.
  const rank = (name: Name): SymbolName => {
    return isNonterminal(name.text, numbers) ? madeUp('prec', name) : symbol(name)
  }
  const levels = effectiveLevels(parts.precedence)
  const decisive = decisiveSymbols(productions, levels)
  const neverTokens = deadEnds.map((name) => madeUp('never', name))
  const tokens = [...firstMentions(productions, numbers).map(symbol), ...neverTokens]
  const declarations: Declaration[] = [
    { kind: 'token', symbols: tokens.map((token) => ({ symbol: token })) },
    ...levels.map(({ associativity, tokens: names, span }): Declaration => {
      const symbols = names.map((name) => ({ symbol: rank(name) }))
      return { kind: 'precedence', associativity, symbols, span }
    }),
    { kind: 'default-prec', enabled: false },
    { kind: 'start', symbols: [symbol(start)] },
    ...productions.map(({ lhs, rhs, span }, index) => {
      return rule(symbol(lhs), rhs.map(symbol), span, decisive[index] && rank(decisive[index]))
    }),
    // A rule with a token that no lexer can return keeps a dead end from being dropped.
    ...deadEnds.map((name) => rule(symbol(name), [madeUp('never', name)], { ...name.span })),
  ]
  return { file, settings, declarations }
}

function rule(lhs: SymbolName, rhs: readonly SymbolName[], span: Span, prec?: SymbolName): Declaration {
  const elements = rhs.map((symbol) => ({ kind: 'symbol' as const, symbol, span: symbol.span }))
  return { kind: 'rules', lhs, alternatives: [{ elements, prec, synthetic: true, span }] }
}

/** How reports spell a symbol, which is also how the tables' symbols are matched with Jison's. */
export function spellSymbol(text: string, numbers: SymbolNumbers): string {
  // In Bison, `error` is always a token.
  const isErrorRule = text === 'error' && isNonterminal(text, numbers)
  if (BUILT_IN_IDENTIFIERS.includes(text) || isErrorRule) return `${text}.`
  if (/^[a-zA-Z_][\w-]*$/.test(text)) return text
  return /^[!-&(-[\]-~]$/.test(text) ? `'${text}'` : JSON.stringify(text)
}

function isNonterminal(text: string, { all, tokens }: SymbolNumbers): boolean {
  return all.has(text) && !tokens.has(text)
}

function symbolName(name: string, { text, span }: Name): SymbolName {
  if (name[0] === "'") return { kind: 'character', name, value: text, span }
  if (name[0] === '"') return { kind: 'string', name, value: text, span }
  return { kind: 'identifier', name, value: name, span }
}

/** A token that the file does not have. No name of Jison's has a dot in it. */
function madeUp(purpose: 'prec' | 'never', nonterminal: Name): SymbolName {
  return symbolName(`${nonterminal.text}.${purpose}`, nonterminal)
}

/** The tokens that need declaring in Bison. */
function firstMentions(productions: readonly PlainProduction[], { tokens }: SymbolNumbers): Name[] {
  const first = new Map<string, Name>()
  for (const name of productions.flatMap(({ rhs }) => rhs)) {
    const { text } = name
    if (tokens.has(text) && text !== 'error' && !first.has(text)) first.set(text, name)
  }
  return [...first.values()]
}

/** A symbol that is listed twice keeps its last precedence. */
function effectiveLevels(levels: readonly PrecedenceLevel[]): PrecedenceLevel[] {
  const last = new Map(levels.flatMap((level) => level.tokens).map((name) => [name.text, name]))
  const isLast = (name: Name): boolean => last.get(name.text) === name
  return levels.map((level) => ({ ...level, tokens: level.tokens.filter(isLast) }))
}

/**
 * By rule: the symbol whose precedence it has. In Bison that is its last token. In Jison it is the
 * first token that has one, and a nonterminal passes for a token until Jison has come to its rules.
 */
function decisiveSymbols(
  productions: readonly PlainProduction[],
  levels: readonly PrecedenceLevel[],
): (Name | undefined)[] {
  const ranked = new Set(levels.flatMap(({ tokens }) => tokens.map(({ text }) => text)))
  const defined = new Set<string>()
  return productions.map(({ lhs, rhs, prec }) => {
    defined.add(lhs.text)
    if (prec && ranked.has(prec.text)) return prec
    return rhs.find(({ text }) => ranked.has(text) && !defined.has(text))
  })
}
