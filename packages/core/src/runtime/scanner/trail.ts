// Where a match of `head/trail` divides, when neither has a fixed length. An automaton's first
// start reads the head forwards, and its second the trail backwards.
import type { YYInput } from '../input.js'
import { yystep } from './state.js'
import { yynextState, yyunpackDfa, type YYDfa } from './table.js'

/** Where a trail that ends at `end` can start. Many heads may share it, so it is read only once. */
interface YYTrail {
  text: string
  end: number
  /** Not 0 at each distance before `end` at which the trail can start. */
  starts: Uint8Array
}

interface YYTrailInput extends YYInput {
  trails?: Map<YYDfa, YYTrail>
}

/** The end of the longest head that leaves a trail. */
export function yyheadEnd(
  input: YYTrailInput,
  dfa: YYDfa,
  trailMayBeEmpty: boolean,
  text: string,
  start: number,
  end: number,
): number {
  let trail = (input.trails ??= new Map<YYDfa, YYTrail>()).get(dfa)
  if (trail?.end !== end || trail.starts.length <= end - start || trail.text !== text) {
    input.trails.set(dfa, (trail = { text, end, starts: yytrailStarts(dfa, text, start, end) }))
  }
  const { next } = yyunpackDfa(dfa)
  let headEnd = start
  for (let index = start, state = dfa.starts[0]! * dfa.width; index < end && state !== 0;) {
    state = yynextState(dfa, state, text, index)
    index = yystep(text, index, 1)
    if (next[state] !== 0 && (index === end ? trailMayBeEmpty : trail.starts[end - index])) headEnd = index
  }
  return headEnd
}

function yytrailStarts(dfa: YYDfa, text: string, start: number, end: number): Uint8Array {
  const { next } = yyunpackDfa(dfa)
  const starts = new Uint8Array(end - start + 1)
  for (let index = end, state = dfa.starts[1]! * dfa.width; index > start && state !== 0;) {
    index = yystep(text, index, -1)
    state = yynextState(dfa, state, text, index)
    if (next[state] !== 0) starts[end - index] = 1
  }
  return starts
}
