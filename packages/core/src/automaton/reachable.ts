import type { State } from './automaton.js'

/** Precedence removes shifts, which may leave states with no way in. The rest keep their order. */
export function removeUnreachable(states: readonly State[]): readonly State[] {
  const reached = new Uint8Array(states.length)
  const queue = [0]
  const followed = new Set<Int32Array>()
  const reach = (targets: Int32Array): void => {
    if (followed.has(targets)) return
    followed.add(targets)
    for (let index = 0; index < targets.length; index++) {
      if (reached[targets[index]]) continue
      reached[targets[index]] = 1
      queue.push(targets[index])
    }
  }
  reached[0] = 1
  for (const state of queue) {
    reach(states[state].shifts)
    reach(states[state].gotos)
  }
  if (queue.length === states.length) return states

  const kept = states.filter(({ id }) => reached[id])
  const newId = new Int32Array(states.length)
  kept.forEach(({ id }, index) => (newId[id] = index))
  const renumber = (targets: Int32Array): Int32Array => targets.map((target) => newId[target])
  return kept.map((state, id) => ({
    ...state,
    id,
    shifts: renumber(state.shifts),
    gotos: renumber(state.gotos),
  }))
}
