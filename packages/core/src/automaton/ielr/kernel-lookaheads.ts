import type { StateId } from '../automaton.js'
import { BitMatrix } from '../bit-matrix.js'
import { kernelIndex, rulesBySymbol } from '../items.js'
import { forEachPath, type Lookaheads } from '../lalr.js'
import type { Machine } from '../machine.js'
import type { SymbolId } from '../../grammar/grammar.js'

export type HasLookahead = (state: StateId, index: number, token: SymbolId) => boolean

/**
 * The LALR lookaheads of every kernel item, where LALR itself needs only those of completed ones:
 *
 *     lookaheads(q, A → α • β) = ⋃ { Follow(p, A) | p reaches q on α }
 */
export function kernelLookaheads(lr0: Machine, { gotos, follow }: Lookaheads): HasLookahead {
  const { grammar, items, states } = lr0
  const firstRow = new Int32Array(states.length + 1)
  states.forEach(({ kernel }, state) => (firstRow[state + 1] = firstRow[state] + kernel.length))
  const sets = new BitMatrix(firstRow[states.length], grammar.tokenCount)
  forEachPath(lr0, gotos, rulesBySymbol(grammar), (goto, rule, path) => {
    for (let dot = 1; dot <= grammar.rules[rule].rhs.length; dot++) {
      const state = path[dot]
      sets.addRow(firstRow[state] + kernelIndex(states[state].kernel, items.first[rule] + dot), follow, goto)
    }
  })
  return (state, index, token) => sets.has(firstRow[state] + index, token)
}
