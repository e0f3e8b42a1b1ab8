// The tables from which runtime/repair/ending.ts works out how to close what is open on a stack.
import type { Items, State } from '../../automaton/automaton.js'
import { dotOf } from '../../automaton/items.js'
import { END_TOKEN, ERROR_TOKEN, INVALID_TOKEN, type Grammar, type SymbolId } from '../../grammar/grammar.js'
import type { Numbering } from '../tables/numbering.js'

export interface Exits {
  /** By parser state: where its list starts in `lists`. */
  readonly starts: Int32Array
  /** Each exit is a count of tokens, how many slots it pops, its nonterminal, and the tokens. A list ends with -1. */
  readonly lists: Int32Array
}

/** Tokens, with what it costs to insert them. */
interface Sentence {
  readonly tokens: readonly SymbolId[]
  readonly cost: number
}

/** A few rules can make a symbol's shortest sentence exponentially long. No repair inserts such a one. */
const LONGEST_SENTENCE = 1000

export function buildExits(grammar: Grammar, items: Items, { stateOf }: Numbering): Exits {
  const shortest = shortestSentences(grammar)
  const lists: number[] = []
  const startOf = new Map<string, number>()
  const starts = Int32Array.from(stateOf, (state) => {
    const list = [...(state ? exitsOf(state, grammar, items, shortest) : []), -1]
    const key = list.join()
    if (!startOf.has(key)) {
      startOf.set(key, lists.length)
      for (const number of list) lists.push(number)
    }
    return startOf.get(key)!
  })
  return { starts, lists: Int32Array.from(lists) }
}

/** One for each rule that the state is in the middle of. Of those that lead to the same place, only the cheapest. */
function exitsOf({ kernel }: State, grammar: Grammar, items: Items, shortest: Shortest): number[] {
  const cheapest = new Map<string, { rest: Sentence; popped: number; lhs: SymbolId }>()
  for (const item of kernel) {
    const { lhs, rhs } = grammar.rules[items.rule[item]]
    const popped = dotOf(items, item)
    const rest = sentenceOf(rhs.slice(popped), shortest)
    // Making a list longer leads back to the same state.
    if (!rest || (popped === 1 && rhs[0] === lhs)) continue
    const key = `${popped} ${lhs}`
    if (rest.cost < (cheapest.get(key)?.rest.cost ?? Infinity)) cheapest.set(key, { rest, popped, lhs })
  }
  return [...cheapest.values()].flatMap(({ rest: { tokens }, popped, lhs }) => [
    tokens.length,
    popped,
    lhs - grammar.tokenCount,
    ...tokens,
  ])
}

/** By symbol. One that needs `error` has none. */
type Shortest = (Sentence | undefined)[]

function shortestSentences({ symbols, rules, tokenCount }: Grammar): Shortest {
  const shortest: Shortest = symbols.map(({ id }) => {
    if (id >= tokenCount || id === ERROR_TOKEN || id === INVALID_TOKEN) return undefined
    // Nothing can be inserted after the end, so a rule that takes it is the last choice.
    return { tokens: [id], cost: id === END_TOKEN ? LONGEST_SENTENCE : 1 }
  })
  const users = symbols.map(() => new Set<number>())
  for (const { id, rhs } of rules) for (const symbol of rhs) users[symbol].add(id)
  const pending = new Set(rules.keys())
  for (const id of pending) {
    pending.delete(id)
    const { lhs, rhs } = rules[id]
    const sentence = sentenceOf(rhs, shortest)
    if (!sentence || sentence.cost >= (shortest[lhs]?.cost ?? Infinity)) continue
    shortest[lhs] = sentence
    for (const user of users[lhs]) pending.add(user)
  }
  return shortest
}

function sentenceOf(symbols: readonly SymbolId[], shortest: Shortest): Sentence | undefined {
  const tokens: SymbolId[] = []
  let cost = 0
  for (const symbol of symbols) {
    const part = shortest[symbol]
    if (!part || tokens.push(...part.tokens) > LONGEST_SENTENCE) return undefined
    cost += part.cost
  }
  return { tokens, cost }
}
