import { groupBy } from '../common/groups.js'
import { NONE, type Dfa, type DfaStateId } from './dfa.js'

/** The block in which all states begin, and where those that cannot reach acceptance stay. */
const DEAD = 0

/** Merges the states that no text tells apart, by Hopcroft's algorithm (1971), and drops those that cannot accept. */
export function minimize(dfa: Dfa): Dfa {
  const incoming = incomingEdges(dfa)
  const live = liveStates(dfa, incoming)
  const { classCount } = dfa.alphabet
  const partition = new Partition(dfa.accepts.length)
  for (const states of groupBy(live, (state) => dfa.accepts[state]).values()) partition.split(states)

  // The dead block need not split others: all the other blocks together do that.
  for (let block = DEAD + 1; block < partition.blocks.length; block++) {
    const edges = [...partition.blocks[block]].flatMap((state) => incoming[state])
    for (const sameClass of groupBy(edges, (edge) => edge % classCount).values()) {
      partition.split(sameClass.map((edge) => Math.floor(edge / classCount)))
    }
  }
  return quotient(dfa, partition.blockOf)
}

/** States in blocks, which only ever split. */
class Partition {
  readonly blocks: Set<DfaStateId>[]
  readonly blockOf: Int32Array

  constructor(size: number) {
    this.blockOf = new Int32Array(size)
    this.blocks = [new Set(this.blockOf.keys())]
  }

  /** Parts these states from the rest of their blocks. The new block is the smaller half: hence the n log n. */
  split(states: readonly DfaStateId[]): void {
    for (const inside of groupBy(states, (state) => this.blockOf[state]).values()) {
      const id = this.blockOf[inside[0]]
      const block = this.blocks[id]
      if (id !== DEAD && inside.length === block.size) continue
      for (const state of inside) block.delete(state)
      const insideMoves = id === DEAD || inside.length <= block.size
      const [kept, moved] = insideMoves ? [block, new Set(inside)] : [new Set(inside), block]
      this.blocks[id] = kept
      for (const state of moved) this.blockOf[state] = this.blocks.length
      this.blocks.push(moved)
    }
  }
}

/** For each state, the edges into it, each as `source * classCount + class`. */
function incomingEdges({ transitions, alphabet }: Dfa): number[][] {
  const incoming = transitions.map((): number[] => [])
  transitions.forEach((row, source) => {
    row.forEach((target, column) => {
      if (target !== NONE) incoming[target].push(source * alphabet.classCount + column)
    })
  })
  return incoming
}

function liveStates({ accepts, alphabet }: Dfa, incoming: readonly number[][]): DfaStateId[] {
  const live = new Set([...accepts.keys()].filter((state) => accepts[state] !== NONE))
  for (const state of live) for (const edge of incoming[state]) live.add(Math.floor(edge / alphabet.classCount))
  return [...live]
}

/** The automaton of the blocks, numbered breadth first from the starts. */
function quotient(dfa: Dfa, blockOf: Int32Array): Dfa {
  const ids = new Int32Array(blockOf.length + 1).fill(NONE)
  const members: DfaStateId[] = []
  const idOf = (state: DfaStateId): DfaStateId => {
    if (ids[blockOf[state]] === NONE) ids[blockOf[state]] = members.push(state) - 1
    return ids[blockOf[state]]
  }
  const starts = dfa.starts.map(idOf)
  const transitions: Int32Array[] = []
  for (const state of members) {
    transitions.push(
      dfa.transitions[state].map((next) => (next === NONE || blockOf[next] === DEAD ? NONE : idOf(next))),
    )
  }
  return { alphabet: dfa.alphabet, starts, transitions, accepts: members.map((state) => dfa.accepts[state]) }
}
