// LALR(1) lookaheads, after DeRemer & Pennello, "Efficient Computation of LALR(1) Look-Ahead Sets" (1982).
import type { RuleId } from '../grammar/grammar.js'
import { nullableSymbols } from '../grammar/nullable.js'
import type { Reduction, StateId } from './automaton.js'
import { BitMatrix } from './bit-matrix.js'
import { digraph, Relation } from './digraph.js'
import { isAcceptRule, rulesBySymbol } from './items.js'
import { Gotos, successor, type GotoId, type Machine, type MachineState } from './machine.js'

export interface Lookaheads {
  readonly gotos: Gotos
  /** By state r: Read(p, A) for the gotos (p, A) that lead to r. The paper has a copy for each goto. */
  readonly read: BitMatrix
  /** By goto: Follow(p, A), the tokens that may come after A when it is recognised from p. */
  readonly follow: BitMatrix
  /** By state. */
  readonly reductions: readonly (readonly Reduction[])[]
}

export function computeLookaheads(machine: Machine): Lookaheads {
  const nullable = nullableSymbols(machine.grammar)
  const gotos = new Gotos(machine)

  // Read(p, A) = DR(p, A) ∪ ⋃ { Read(r, C) | (p, A) reads (r, C) }
  const read = directReads(machine)
  digraph(readsRelation(machine, gotos, nullable), read)

  // Follow(p, A) = Read(p, A) ∪ ⋃ { Follow(p′, B) | (p, A) includes (p′, B) }
  const follow = readByGoto(machine, gotos, read)
  digraph(includesRelation(machine, gotos, nullable), follow)

  return { gotos, read, follow, reductions: lookBack(machine, gotos, follow) }
}

/** DR(p, A) = { t | p —A→ r —t→ } */
function directReads({ grammar, states, symbolOf }: Machine): BitMatrix {
  const sets = new BitMatrix(states.length, grammar.tokenCount)
  states.forEach(({ transitions, shiftCount }, state) => {
    if (symbolOf[state] < grammar.tokenCount) return
    for (let index = 0; index < shiftCount; index++) sets.add(state, symbolOf[transitions[index]])
  })
  return sets
}

/** (p, A) reads (r, C) when p —A→ r —C→ and C is nullable. */
function readsRelation({ states, symbolOf }: Machine, { first, target }: Gotos, nullable: Uint8Array): Relation {
  const reads = new Relation(states.length)
  for (let state = 0; state < states.length; state++) {
    for (let goto = first[state]; goto < first[state + 1]; goto++) {
      if (nullable[symbolOf[target[goto]]]) reads.add(state, target[goto])
    }
  }
  return reads
}

/** A copy of Read for each goto. */
export function readByGoto({ grammar }: Machine, gotos: Gotos, read: BitMatrix): BitMatrix {
  const sets = new BitMatrix(gotos.count, grammar.tokenCount)
  for (let goto = 0; goto < gotos.count; goto++) sets.addRow(goto, read, gotos.target[goto])
  return sets
}

/** (p, A) includes (p′, B) when B → β A γ, γ is nullable, and p′ reaches p on β. */
function includesRelation(machine: Machine, gotos: Gotos, nullable: Uint8Array): Relation {
  const { rules, tokenCount } = machine.grammar
  const includes = new Relation(gotos.count)
  const endsInNonterminal = rulesBySymbol(machine.grammar).map((own) =>
    own.filter((rule) => (rules[rule].rhs.at(-1) ?? 0) >= tokenCount),
  )
  forEachPath(machine, gotos, endsInNonterminal, (goto, rule, path) => {
    const { rhs } = rules[rule]
    for (let dot = rhs.length - 1; dot >= 0 && rhs[dot] >= tokenCount; dot--) {
      includes.add(gotos.find(path[dot], rhs[dot]), goto)
      if (!nullable[rhs[dot]]) break
    }
  })
  return includes
}

/**
 * LA(q, A → ω) = ⋃ { Follow(p, A) | (q, A → ω) lookback (p, A) }, where lookback holds when p reaches q on ω.
 * That relation is by far the largest, so each pair is used as it is found and never stored.
 */
function lookBack(machine: Machine, gotos: Gotos, follow: BitMatrix): Reduction[][] {
  const { grammar, states } = machine
  const firstRow = new Int32Array(states.length).fill(-1)
  let rowCount = 0
  states.forEach((state, id) => {
    if (!needsLookahead(machine, state)) return
    firstRow[id] = rowCount
    rowCount += state.completed.length
  })
  const sets = new BitMatrix(rowCount, grammar.tokenCount)
  forEachPath(machine, gotos, rulesBySymbol(grammar), (goto, rule, path) => {
    const end = path[grammar.rules[rule].rhs.length]
    if (firstRow[end] >= 0) sets.addRow(firstRow[end] + states[end].completed.indexOf(rule), follow, goto)
  })
  return states.map(({ completed }, id) =>
    completed.map((rule, index) => ({
      rule,
      lookaheads: firstRow[id] < 0 ? undefined : sets.row(firstRow[id] + index),
    })),
  )
}

/** A lone reduction is made without looking, unless `lr.default-reduction` allows that only for accepting. */
function needsLookahead({ grammar }: Machine, { completed, shiftCount }: MachineState): boolean {
  if (completed.length !== 1) return completed.length > 1
  return shiftCount > 0 || (grammar.settings.defaultReduction === 'accepting' && !isAcceptRule(grammar, completed[0]))
}

/** For each goto (p, A) and each of `rulesOf[A]`, follows the rule from p: `path[n]` is the state after n symbols. */
export function forEachPath(
  machine: Machine,
  gotos: Gotos,
  rulesOf: readonly (readonly RuleId[])[],
  visit: (goto: GotoId, rule: RuleId, path: readonly StateId[]) => void,
): void {
  const { grammar, states, symbolOf } = machine
  // Most rules are one symbol long, so the first step is looked up in a row and only the others are searched for.
  const firstStep = new Int32Array(grammar.symbols.length)
  const path: StateId[] = [0]
  states.forEach(({ transitions, shiftCount }, state) => {
    if (shiftCount === transitions.length) return
    for (let index = 0; index < transitions.length; index++)
      firstStep[symbolOf[transitions[index]]] = transitions[index]
    path[0] = state
    for (let goto = gotos.first[state]; goto < gotos.first[state + 1]; goto++) {
      for (const rule of rulesOf[symbolOf[gotos.target[goto]]]) {
        const { rhs } = grammar.rules[rule]
        if (rhs.length > 0) path[1] = firstStep[rhs[0]]
        for (let dot = 1; dot < rhs.length; dot++) path[dot + 1] = successor(machine, path[dot], rhs[dot])
        visit(goto, rule, path)
      }
    }
  })
}
