import { NO_SYMBOL, type Automaton, type ItemId, type StateId } from '../automaton/automaton.js'
import { rulesBySymbol } from '../automaton/items.js'
import { addToGroup } from '../common/groups.js'
import type { RuleId, SymbolId } from '../grammar/grammar.js'

/**
 * Puts each state's reductions, and each conflict's rules, in Jison's order of preference. Bison
 * settles a reduce/reduce conflict for the rule that is first in the file; Jison, for the item that
 * joined the state first. So this walks the automaton breadth first, as a textbook construction
 * would, and notes the order in which items turn up.
 */
export function preferAsJison(automaton: Automaton): Automaton {
  const { grammar, items, states, conflicts } = automaton
  const reduceReduce = conflicts.filter(({ rules }) => rules.length > 1)
  const contested = new Set(reduceReduce.map(({ state }) => state))
  if (contested.size === 0) return automaton
  const rulesOf = rulesBySymbol(grammar)
  const result = [...states]
  // A map's iterator also visits what is added on the way.
  const kernels = new Map<StateId, readonly ItemId[]>([[0, [...states[0].kernel]]])
  for (const [id, kernel] of kernels) {
    const closure = closeInOrder(automaton, rulesOf, kernel)
    const { shifts, gotos, reductions } = states[id]
    const targets = new Map([...shifts, ...gotos].map((to) => [states[to].symbol, to]))
    for (const [symbol, advanced] of advanceBySymbol(automaton, closure)) {
      const to = targets.get(symbol)
      if (to !== undefined && !kernels.has(to)) kernels.set(to, advanced)
    }
    if (!contested.has(id)) continue
    const finished = closure.filter((item) => items.next[item] === NO_SYMBOL)
    const ranks = new Map(finished.map((item, rank) => [items.rule[item], rank]))
    const ranked = reductions.toSorted((a, b) => ranks.get(a.rule)! - ranks.get(b.rule)!)
    result[id] = { ...states[id], reductions: ranked }
  }
  const ordered = conflicts.map((conflict) => {
    const rules = new Set(conflict.rules)
    const inOrder = result[conflict.state].reductions.map(({ rule }) => rule)
    return { ...conflict, rules: inOrder.filter((rule) => rules.has(rule)) }
  })
  return { ...automaton, states: result, conflicts: ordered }
}

function closeInOrder({ items }: Automaton, rulesOf: readonly RuleId[][], kernel: readonly ItemId[]): ItemId[] {
  const closure = [...kernel]
  const expanded = new Set<SymbolId>([NO_SYMBOL])
  for (const item of closure) {
    const symbol = items.next[item]
    if (expanded.has(symbol)) continue
    expanded.add(symbol)
    for (const rule of rulesOf[symbol]) closure.push(items.first[rule])
  }
  return closure
}

function advanceBySymbol({ items }: Automaton, closure: readonly ItemId[]): Map<SymbolId, ItemId[]> {
  const advanced = new Map<SymbolId, ItemId[]>()
  for (const item of closure) addToGroup(advanced, items.next[item], item + 1)
  return advanced
}
