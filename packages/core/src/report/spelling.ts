// How symbols, rules and items are written, in whichever report.
import type { Resolution } from '../automaton/automaton.js'
import type { ConflictCounts } from '../automaton/conflicts.js'
import { textOf } from '../diagnostics/source-file.js'
import type { Grammar, GrammarSymbol, Rule, SymbolId } from '../grammar/grammar.js'

export const DOT = '•'
export const EMPTY = 'ε'

/** Also finds the symbols of useless rules. */
export function symbolOf({ symbols, useless }: Grammar, id: SymbolId): GrammarSymbol {
  return id < symbols.length ? symbols[id] : useless.symbols[id - symbols.length]
}

export function nameOf(grammar: Grammar, symbol: SymbolId): string {
  return symbolOf(grammar, symbol).name
}

/** The symbol's own tag without its brackets, or `''`. Under `%union` it is the member's name. */
export function tagOf({ code }: Grammar, { type, origin }: GrammarSymbol): string {
  if (!type || type === code.valueType) return ''
  return code.union && origin !== 'sugar' ? textOf(type.span) : type.text
}

/** The words of a right-hand side, with the dot if there is one. */
export function rhsWords({ rhs }: Rule, dot: number | undefined, spell: (symbol: SymbolId) => string): string[] {
  if (rhs.length === 0) return dot === undefined ? [EMPTY] : [EMPTY, DOT]
  const words = rhs.map((symbol) => spell(symbol))
  return dot === undefined ? words : words.toSpliced(dot, 0, DOT)
}

/** `  5 e: e • '+' e`. A bar replaces the left-hand side if the rule `above` has the same one. */
export function ruleLine(grammar: Grammar, rule: Rule, above: Rule | undefined, dot?: number): string {
  const lhs = nameOf(grammar, rule.lhs)
  const head = above?.lhs === rule.lhs ? `${' '.repeat(lhs.length)}|` : `${lhs}:`
  const words = rhsWords(rule, dot, (symbol) => nameOf(grammar, symbol))
  return `${String(rule.id).padStart(3)} ${head} ${words.join(' ')}`
}

/** `['+', '-']`. */
export function tokenList(grammar: Grammar, tokens: readonly SymbolId[]): string {
  return `[${tokens.map((token) => nameOf(grammar, token)).join(', ')}]`
}

/** `2 shift/reduce, 1 reduce/reduce`. */
export function conflictSummary({ shiftReduce, reduceReduce }: ConflictCounts): string {
  const parts: string[] = []
  if (shiftReduce > 0) parts.push(`${shiftReduce} shift/reduce`)
  if (reduceReduce > 0) parts.push(`${reduceReduce} reduce/reduce`)
  return parts.join(', ')
}

/** The declaration that settled a conflict: `%left '+'`, or `'+' < '*'`. */
export function reasonFor({ symbols, rules }: Grammar, { rule, token, outcome, by }: Resolution): string {
  const { name, precedence } = symbols[token]
  if (by === 'associativity') return `%${precedence!.associativity} ${name}`
  const ofRule = symbols[rules[rule].precedenceToken!].name
  return outcome === 'shift' ? `${ofRule} < ${name}` : `${name} < ${ofRule}`
}
