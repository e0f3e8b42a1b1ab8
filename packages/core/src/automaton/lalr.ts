// LALR(1) lookaheads, after DeRemer & Pennello, "Efficient Computation of LALR(1) Look-Ahead Sets"
// (1982). In the formulas p, q and r are states, and (p, A) is the transition from p on A.
//
// After a rule of A is reduced, the parser is back in some state p and takes (p, A). So the rule's
// lookaheads are the tokens that may be shifted after any such transition.
import { nullableSymbols } from '../grammar/derivable.js'
import type { Rule } from '../grammar/grammar.js'
import type { Reduction, StateId } from './automaton.js'
import { BitMatrix } from './bit-matrix.js'
import type { BitSet } from './bit-set.js'
import { digraph, Relation } from './digraph.js'
import { Gotos } from './gotos.js'
import { isAcceptRule } from './items.js'
import type { Machine, MachineState } from './machine.js'
import { Predecessors } from './predecessors.js'

export interface Lookaheads {
  readonly gotos: Gotos
  readonly predecessors: Predecessors
  /**
   * Read(p, A), the tokens that may be shifted after A and perhaps some nullable symbols. The paper
   * has a set for each goto. It depends only on the goto's target, so here there is one per state.
   */
  readonly read: BitMatrix
  /** By goto: Follow(p, A), the tokens that may come after A when it is recognised from p. */
  readonly follow: BitMatrix
  /** By state: its completed rules, with their lookaheads. */
  readonly reductions: readonly (readonly Reduction[])[]
}

export function computeLookaheads(machine: Machine): Lookaheads {
  const nullable = nullableSymbols(machine.grammar)
  const gotos = new Gotos(machine)
  const predecessors = new Predecessors(machine, statesToLookBackFrom(machine))

  // Read(p, A) = DR(p, A) ∪ ⋃ { Read(r, C) | (p, A) reads (r, C) }
  const read = directReads(machine)
  digraph(readsRelation(machine, gotos, nullable), read)

  // Follow(p, A) = Read(p, A) ∪ ⋃ { Follow(p′, B) | (p, A) includes (p′, B) }
  const follow = readByGoto(machine, gotos, read)
  digraph(includesRelation(machine, gotos, nullable), follow)

  const reductions = lookBack(machine, gotos, predecessors, follow)
  return { gotos, predecessors, read, follow, reductions }
}

/** DR(p, A) = { t | p —A→ r —t→ }, the tokens that can be shifted directly after A. By state r. */
function directReads({ grammar, states, symbolOf }: Machine): BitMatrix {
  const sets = new BitMatrix(states.length, grammar.tokenCount)
  states.forEach(({ shifts }, state) => {
    const isTargetOfGoto = symbolOf[state] >= grammar.tokenCount
    if (!isTargetOfGoto) return
    for (let index = 0; index < shifts.length; index++) sets.add(state, symbolOf[shifts[index]])
  })
  return sets
}

/** (p, A) reads (r, C) when p —A→ r —C→ and C is nullable. Like Read, it is kept by target state. */
function readsRelation({ states }: Machine, gotos: Gotos, nullable: Uint8Array): Relation {
  const reads = new Relation(states.length)
  gotos.on.forEach((own, symbol) => {
    if (!nullable[symbol]) return
    for (const goto of own) reads.add(gotos.source[goto], gotos.target[goto])
  })
  return reads
}

/** A copy of Read for each goto. */
export function readByGoto({ grammar }: Machine, gotos: Gotos, read: BitMatrix): BitMatrix {
  const sets = new BitMatrix(gotos.count, grammar.tokenCount)
  for (let goto = 0; goto < gotos.count; goto++) sets.addRow(goto, read, gotos.target[goto])
  return sets
}

/** (p, A) includes (p′, B) when B → β A γ, γ is nullable, and p′ reaches p on β. */
function includesRelation({ grammar }: Machine, gotos: Gotos, nullable: Uint8Array): Relation {
  const { rules, tokenCount } = grammar
  const includes = new Relation(gotos.count)
  for (const { id, rhs } of rules) {
    const endsInNonterminal = rhs.length > 0 && rhs[rhs.length - 1] >= tokenCount
    if (!endsInNonterminal) continue
    gotos.forEachPath(id, (goto, path) => {
      for (let dot = rhs.length - 1; dot >= 0 && rhs[dot] >= tokenCount; dot--) {
        includes.add(gotos.find(path[dot], rhs[dot]), goto)
        if (!nullable[rhs[dot]]) break
      }
    })
  }
  return includes
}

/**
 * LA(q, A → ω) = ⋃ { Follow(p, A) | (q, A → ω) lookback (p, A) }
 *
 * Lookback holds when p reaches q on ω. That relation is by far the largest, so it is never stored,
 * and is followed only from states that need lookaheads.
 */
function lookBack(machine: Machine, gotos: Gotos, predecessors: Predecessors, follow: BitMatrix): Reduction[][] {
  const { grammar, states } = machine
  let rowCount = 0
  for (const state of states) {
    if (needsLookahead(machine, state)) rowCount += state.completed.length
  }
  const sets = new BitMatrix(rowCount, grammar.tokenCount)
  let nextRow = 0
  const lookaheadsOf = (state: StateId, { id, lhs, rhs }: Rule): BitSet => {
    const row = nextRow++
    // Nothing follows `$accept`. Its rule gets here only by sharing a state with another rule that
    // mentions the end token.
    if (isAcceptRule(grammar, id)) return sets.row(row)
    const origins = predecessors.at(rhs.length, state)
    origins.forEach((origin) => sets.addRow(row, follow, gotos.find(origin, lhs)))
    return sets.row(row)
  }
  return states.map((state, id) => {
    const needed = needsLookahead(machine, state)
    return state.completed.map((rule) => ({
      rule,
      lookaheads: needed ? lookaheadsOf(id, grammar.rules[rule]) : undefined,
    }))
  })
}

/**
 * Marks the states that `lookBack` may start from or pass through. Most transitions lead to other
 * states, which only reduce without looking, and `Predecessors` saves time by leaving those out.
 */
function statesToLookBackFrom(machine: Machine): Uint8Array {
  const marks = new Uint8Array(machine.states.length)
  machine.states.forEach((state, id) => {
    const hasTransitions = state.shifts.length > 0 || state.gotos.length > 0
    if (hasTransitions || needsLookahead(machine, state)) marks[id] = 1
  })
  return marks
}

/** A state that can only reduce one rule needs no token, unless `lr.default-reduction` demands it. */
function needsLookahead({ grammar }: Machine, { completed, shifts }: MachineState): boolean {
  if (completed.length !== 1) return completed.length > 1
  if (shifts.length > 0) return true
  return grammar.settings.defaultReduction === 'accepting' && !isAcceptRule(grammar, completed[0])
}
