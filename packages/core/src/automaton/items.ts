// Numbers a grammar's items, and answers small questions about them.
import type { Grammar, RuleId } from '../grammar/grammar.js'
import { NO_SYMBOL, type ItemId, type Items } from './automaton.js'

/** Most states lack one list or another, and they all share this. */
export const NONE: Int32Array = new Int32Array(0)

export function concatenate(first: Int32Array, second: Int32Array): Int32Array {
  const both = new Int32Array(first.length + second.length)
  both.set(first)
  both.set(second, first.length)
  return both
}

export function numberItems({ rules }: Grammar): Items {
  const count = rules.reduce((sum, { rhs }) => sum + rhs.length + 1, 0)
  const items = {
    first: new Int32Array(rules.length),
    rule: new Int32Array(count),
    next: new Int32Array(count),
  }
  let item = 0
  for (const { id, rhs } of rules) {
    items.first[id] = item
    for (let dot = 0; dot <= rhs.length; dot++, item++) {
      items.rule[item] = id
      items.next[item] = dot < rhs.length ? rhs[dot] : NO_SYMBOL
    }
  }
  return items
}

/** Some items, by what follows the dot. */
export interface SplitItems {
  readonly beforeTokens: readonly ItemId[]
  readonly beforeNonterminals: readonly ItemId[]
  /** The rules of those with nothing there. */
  readonly completed: readonly RuleId[]
}

export function splitItems(list: Int32Array, { next, rule }: Items, tokenCount: number): SplitItems {
  const beforeTokens: ItemId[] = []
  const beforeNonterminals: ItemId[] = []
  const completed: RuleId[] = []
  for (let index = 0; index < list.length; index++) {
    const item = list[index]
    if (next[item] === NO_SYMBOL) completed.push(rule[item])
    else if (next[item] < tokenCount) beforeTokens.push(item)
    else beforeNonterminals.push(item)
  }
  return { beforeTokens, beforeNonterminals, completed }
}

/** How many symbols precede the dot. */
export function dotOf(items: Items, item: ItemId): number {
  return item - items.first[items.rule[item]]
}

/** By symbol: its rules, in order. A token has none. */
export function rulesBySymbol({ symbols, rules }: Grammar): RuleId[][] {
  const result = symbols.map((): RuleId[] => [])
  for (const { id, lhs } of rules) result[lhs].push(id)
  return result
}

/** Whether this is a rule of `$accept`, which is the first nonterminal. */
export function isAcceptRule(grammar: Grammar, rule: RuleId): boolean {
  return grammar.rules[rule].lhs === grammar.tokenCount
}

/** Where an item is in a kernel that holds it, by binary search. */
export function kernelIndex(kernel: Int32Array, item: ItemId): number {
  let low = 0
  let high = kernel.length - 1
  while (low < high) {
    const middle = (low + high) >> 1
    if (kernel[middle] < item) low = middle + 1
    else high = middle
  }
  return low
}
