import { groupBy } from '../common/groups.js'
import type { ClassId } from './alphabet.js'
import { NONE, type Dfa, type DfaStateId } from './dfa.js'
import { Partition, REST } from './partition.js'

/** The block in which all states begin, and where those that cannot reach acceptance stay. */
const DEAD = REST

/**
 * Merges the states that no text tells apart, by Hopcroft's algorithm (1971), and drops those that
 * cannot accept.
 */
export function minimize(dfa: Dfa): Dfa {
  const { firstInto, sources, classes } = incomingEdges(dfa)
  const live = liveStates(dfa, firstInto, sources)
  const partition = new Partition(dfa.accepts.length)
  // At first, states are told apart only by what they accept.
  const byLabel = groupBy(live, (state) => dfa.accepts[state])
  for (const states of byLabel.values()) partition.split(states)

  const sourcesByClass = Array.from({ length: dfa.alphabet.classCount }, (): DfaStateId[] => [])
  // Each block then splits the others: on each class, the states that lead into it part from those
  // that do not. The dead block need not do so, since all the other blocks together have that
  // effect.
  for (let block = DEAD + 1; block < partition.blockCount; block++) {
    const used: ClassId[] = []
    for (const state of partition.membersOf(block)) {
      for (let edge = firstInto[state]; edge < firstInto[state + 1]; edge++) {
        const column = classes[edge]
        if (sourcesByClass[column].length === 0) used.push(column)
        sourcesByClass[column].push(sources[edge])
      }
    }
    for (const column of used) {
      partition.split(sourcesByClass[column])
      sourcesByClass[column] = []
    }
  }
  return quotient(dfa, partition.blockOf)
}

/**
 * The edges, sorted by target: those into a state are from `firstInto[state]` up to
 * `firstInto[state + 1]`.
 */
function incomingEdges({ transitions }: Dfa): Record<'firstInto' | 'sources' | 'classes', Int32Array> {
  const firstInto = new Int32Array(transitions.length + 1)
  for (const row of transitions) {
    for (let column = 0; column < row.length; column++) {
      if (row[column] !== NONE) firstInto[row[column] + 1]++
    }
  }
  for (let state = 0; state < transitions.length; state++) firstInto[state + 1] += firstInto[state]

  const sources = new Int32Array(firstInto[transitions.length])
  const classes = new Int32Array(sources.length)
  const nextInto = firstInto.slice()
  transitions.forEach((row, source) => {
    for (let column = 0; column < row.length; column++) {
      if (row[column] === NONE) continue
      const edge = nextInto[row[column]]++
      sources[edge] = source
      classes[edge] = column
    }
  })
  return { firstInto, sources, classes }
}

function liveStates({ accepts }: Dfa, firstInto: Int32Array, sources: Int32Array): DfaStateId[] {
  const isLive = accepts.map((label) => label !== NONE)
  const live = [...accepts.keys()].filter((state) => isLive[state])
  for (const state of live) {
    for (let edge = firstInto[state]; edge < firstInto[state + 1]; edge++) {
      if (!isLive[sources[edge]]) live.push(sources[edge])
      isLive[sources[edge]] = true
    }
  }
  return live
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
    const row = dfa.transitions[state].slice()
    for (let column = 0; column < row.length; column++) {
      const next = row[column]
      row[column] = next === NONE || blockOf[next] === DEAD ? NONE : idOf(next)
    }
    transitions.push(row)
  }
  const accepts = members.map((state) => dfa.accepts[state])
  return { alphabet: dfa.alphabet, starts, transitions, accepts }
}
