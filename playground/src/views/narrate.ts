import { ERROR_TOKEN } from '#tools'
import type { Parsed } from '../engine/use-engine.js'
import { plural } from '../widgets/plural.js'

interface Narration {
  readonly title: string
  readonly explanation: string
}

/** What the parser does at a step, in words. */
export function narrate({ recording, built, tokens, crash }: Parsed, index: number): Narration {
  const { steps, cells, nodes } = recording!
  const { move, top, next, hasLookahead } = steps[index]
  const { state, node } = cells[top]
  const nameOf = (parseNode: number): string => built.symbolNames[nodes[parseNode]?.symbol]
  const lookahead = tokens[next]?.name
  switch (move.kind) {
    case 'shift': {
      const name = built.symbolNames[move.symbol]
      const why = move.symbol === ERROR_TOKEN ? 'has a rule for errors' : `can go on with ${name}`
      const explanation = `State ${state} ${why}: push it, and go to state ${move.target}.`
      return { title: `Shift ${name}`, explanation }
    }
    case 'reduce': {
      const rhs: string[] = []
      for (let cell = cells[top]; rhs.length < move.length; cell = cells[cell.below]) rhs.unshift(nameOf(cell.node))
      const lhs = built.symbolNames[move.lhs]
      const why = hasLookahead ? `With ${lookahead} ahead, the rule ends here` : 'The rule ends here, whatever follows'
      const pop = move.length > 0 ? `pop ${plural(move.length, 'symbol')}, and ` : ''
      const what = `${pop}push ${lhs}`
      return { title: `Reduce ${lhs}: ${rhs.join(' ') || 'ε'}`, explanation: `${why}: ${what}.` }
    }
    case 'pop':
      return {
        title: `Pop ${nameOf(node)}`,
        explanation: `State ${state} cannot shift error, so recovery looks lower.`,
      }
    case 'discard':
      return { title: `Discard ${lookahead}`, explanation: 'Recovery drops tokens until one can follow error.' }
    case 'error':
      return { title: 'Report an error', explanation: move.text }
    case 'note':
      return { title: move.text, explanation: 'While a GLR parser has several stacks, reductions wait for a winner.' }
    case 'accept':
      return { title: 'Accept', explanation: 'The parse is over, and its value is the result.' }
    case 'fail':
      return { title: 'Give up', explanation: crash?.message ?? 'No error rule lets the parser go on.' }
  }
}
