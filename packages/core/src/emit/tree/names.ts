// What a syntax tree's nodes are called, and which rules make them.
import type { Grammar, Rule } from '../../grammar/grammar.js'
import { messageName } from '../parser/describe.js'
import { inputTokens } from '../token-constants.js'
import { quote, type Writer } from '../writer.js'

/** By nonterminal. Sugar and mid-rule actions make no node, and have no name. */
export function nodeNames({ symbols, tokenCount }: Grammar): string[] {
  return symbols.slice(tokenCount).map(({ id, name, origin }) => (origin || id === tokenCount ? '' : name))
}

/** Whether a rule makes a list longer. A list is a nonterminal that recurs in its rules only as their first symbol. */
export function findAppends({ rules }: Grammar): (rule: Rule) => boolean {
  const nested = new Set(rules.filter(({ lhs, rhs }) => rhs.includes(lhs, 1)).map(({ lhs }) => lhs))
  return ({ lhs, rhs }) => rhs[0] === lhs && !nested.has(lhs)
}

/** Declares the type of a node's `symbol`. */
export function writeSymbolNameType(out: Writer, grammar: Grammar): void {
  // The end token and `error` are in no tree.
  const tokens = inputTokens(grammar).slice(2)
  const names = [
    ...nodeNames(grammar).filter(Boolean),
    ...tokens.map((token) => messageName(grammar, token)),
    'comment',
  ]
  out.list('declare type YYSymbolName = [', [...new Set(names)].map(quote), '][number]')
}
