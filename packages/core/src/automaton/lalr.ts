// LALR(1) lookaheads, after DeRemer & Pennello, "Efficient Computation of LALR(1) Look-Ahead Sets" (1982).
import type { Rule } from '../grammar/grammar.js'
import { nullableSymbols } from '../grammar/nullable.js'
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
  const predecessors = new Predecessors(machine, statesToLookBackFrom(machine))

  // Read(p, A) = DR(p, A) ∪ ⋃ { Read(r, C) | (p, A) reads (r, C) }
  const read = directReads(machine)
  digraph(readsRelation(machine, gotos, nullable), read)

  // Follow(p, A) = Read(p, A) ∪ ⋃ { Follow(p′, B) | (p, A) includes (p′, B) }
  const follow = readByGoto(machine, gotos, read)
  digraph(includesRelation(machine, gotos, nullable), follow)

  return { gotos, predecessors, read, follow, reductions: lookBack(machine, gotos, predecessors, follow) }
}

/** DR(p, A) = { t | p —A→ r —t→ } */
function directReads({ grammar, states, symbolOf }: Machine): BitMatrix {
  const sets = new BitMatrix(states.length, grammar.tokenCount)
  states.forEach(({ shifts }, state) => {
    if (symbolOf[state] < grammar.tokenCount) return
    for (let index = 0; index < shifts.length; index++) sets.add(state, symbolOf[shifts[index]])
  })
  return sets
}

/** (p, A) reads (r, C) when p —A→ r —C→ and C is nullable. */
function readsRelation({ states }: Machine, gotos: Gotos, nullable: Uint8Array): Relation {
  const reads = new Relation(states.length)
  gotos.on.forEach((own, symbol) => {
    if (nullable[symbol]) for (const goto of own) reads.add(gotos.source[goto], gotos.target[goto])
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
    if (rhs.length === 0 || rhs[rhs.length - 1] < tokenCount) continue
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
 * LA(q, A → ω) = ⋃ { Follow(p, A) | (q, A → ω) lookback (p, A) }, where lookback holds when p reaches q on ω.
 * That relation is by far the largest, so it is never stored, and is found only for states that need lookaheads.
 */
function lookBack(machine: Machine, gotos: Gotos, predecessors: Predecessors, follow: BitMatrix): Reduction[][] {
  const { grammar, states } = machine
  const rows = states.reduce((sum, state) => sum + (needsLookahead(machine, state) ? state.completed.length : 0), 0)
  const sets = new BitMatrix(rows, grammar.tokenCount)
  let row = 0
  const lookaheadsOf = (state: StateId, { id, lhs, rhs }: Rule): BitSet => {
    // Nothing follows `$accept`. Its rule gets here if another rule mentions the end token, and shares its state.
    if (isAcceptRule(grammar, id)) return sets.row(row++)
    predecessors.at(rhs.length, state).forEach((origin) => sets.addRow(row, follow, gotos.find(origin, lhs)))
    return sets.row(row++)
  }
  return states.map((state, id) => {
    const needed = needsLookahead(machine, state)
    return state.completed.map((rule) => ({
      rule,
      lookaheads: needed ? lookaheadsOf(id, grammar.rules[rule]) : undefined,
    }))
  })
}

/** Most transitions lead to states that only reduce, without looking, and so never need to know their way back. */
function statesToLookBackFrom(machine: Machine): Uint8Array {
  const marks = new Uint8Array(machine.states.length)
  machine.states.forEach((state, id) => {
    if (state.shifts.length > 0 || state.gotos.length > 0 || needsLookahead(machine, state)) marks[id] = 1
  })
  return marks
}

/** A lone reduction is made without looking, unless `lr.default-reduction` allows that only for accepting. */
function needsLookahead({ grammar }: Machine, { completed, shifts }: MachineState): boolean {
  if (completed.length !== 1) return completed.length > 1
  return (
    shifts.length > 0 || (grammar.settings.defaultReduction === 'accepting' && !isAcceptRule(grammar, completed[0]))
  )
}
