import { shiftedTokens, tokensWon } from '../automaton/actions.js'
import { NO_SYMBOL, type Automaton, type Conflict, type State, type StateId } from '../automaton/automaton.js'
import { bitsOf, difference } from '../automaton/bit-set.js'
import { Closures } from '../automaton/closure.js'
import { hasLookaheads } from '../automaton/conflicts.js'
import { dotOf } from '../automaton/items.js'
import { groupBy } from '../common/groups.js'
import type { Grammar, Rule, RuleId, SymbolId } from '../grammar/grammar.js'

/** The words of `--report`. */
export type ReportPart = 'states' | 'itemsets' | 'lookaheads' | 'solved' | 'counterexamples'

interface ShownItem {
  readonly rule: Rule
  readonly dot: number
  /** Only a completed item has them, and only where its state looks at a token. */
  readonly lookaheads: readonly SymbolId[] | undefined
}

/** A reduction, with its lookaheads divided into those it gets and those another action takes. */
interface ReductionOutcome {
  readonly rule: RuleId
  readonly isDefault: boolean
  readonly won: readonly SymbolId[]
  readonly lost: readonly SymbolId[]
}

/** A line of a state's list of reductions. Without a token it is the default one. */
export interface ReductionEntry {
  readonly token: SymbolId | undefined
  readonly rule: RuleId
  readonly enabled: boolean
}

/** What there is to say about an automaton. Each format lays it out in its own way. */
export class Report {
  readonly automaton: Automaton
  readonly grammar: Grammar
  readonly parts: ReadonlySet<ReportPart>
  readonly conflictsByState: ReadonlyMap<StateId, readonly Conflict[]>
  readonly #closures: Closures

  constructor(automaton: Automaton, parts: readonly ReportPart[]) {
    this.automaton = automaton
    this.grammar = automaton.grammar
    this.parts = new Set(parts)
    this.conflictsByState = groupByState(automaton.conflicts)
    this.#closures = new Closures(automaton)
  }

  /** In rule order: the kernel, or the whole closure. */
  items({ kernel, reductions }: State, whole: boolean = this.parts.has('itemsets')): ShownItem[] {
    const { items, grammar } = this.automaton
    const lookaheadsOf = new Map(reductions.map(({ rule, lookaheads }) => [rule, lookaheads]))
    return Array.from(whole ? this.#closures.of(kernel).sort() : kernel, (item) => {
      const rule = grammar.rules[items.rule[item]]
      const lookaheads = items.next[item] === NO_SYMBOL ? lookaheadsOf.get(rule.id) : undefined
      return { rule, dot: dotOf(items, item), lookaheads: lookaheads && bitsOf(lookaheads) }
    })
  }

  /** The name of the symbol on the transitions into a state. */
  labelOf(target: StateId): string {
    return this.grammar.symbols[this.automaton.states[target].symbol].name
  }

  outcomes(state: State): ReductionOutcome[] {
    const { reductions, defaultRule, errors } = state
    if (!hasLookaheads(reductions)) {
      return reductions.map(({ rule }) => ({ rule, isDefault: true, won: [], lost: [] }))
    }
    const won = tokensWon(reductions, shiftedTokens(this.automaton, state), errors)
    return reductions.map(({ rule, lookaheads }, index) => ({
      rule,
      isDefault: rule === defaultRule,
      won: bitsOf(won[index]),
      lost: bitsOf(difference(lookaheads!, won[index])),
    }))
  }

  /** By token, and then the default, whose own tokens are listed only where it beat another rule. */
  reductionEntries(state: State): ReductionEntry[] {
    const outcomes = this.outcomes(state)
    const contested = new Set(outcomes.flatMap(({ lost }) => lost))
    const entries: ReductionEntry[] = []
    for (const { rule, isDefault, won, lost } of outcomes) {
      const listed = isDefault ? won.filter((token) => contested.has(token)) : won
      for (const token of listed) entries.push({ token, rule, enabled: true })
      for (const token of lost) entries.push({ token, rule, enabled: false })
    }
    entries.sort((left, right) => left.token! - right.token!)
    if (state.defaultRule !== undefined) {
      entries.push({ token: undefined, rule: state.defaultRule, enabled: true })
    }
    return entries
  }
}

export function groupByState<Item extends { readonly state: StateId }>(items: readonly Item[]): Map<StateId, Item[]> {
  return groupBy(items, ({ state }) => state)
}
