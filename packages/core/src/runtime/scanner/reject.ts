// `REJECT`. A second automaton reads the rejected text again, and lists every match in it.
import { yystep, type YYScanInput, type YYMatchChoice } from './state.js'
import { yynextState, yyunpackDfa, type YYDfa } from './table.js'

export interface YYChoiceTable {
  dfa: YYDfa
  /** For each of its labels, from 1: those of the scanner's that match there, the best last. */
  lists: readonly (readonly number[])[]
}

/** The best match between `start` and `end`. `first` chooses among the automaton's starts. */
export function yybestChoice(
  input: YYScanInput,
  { dfa, lists }: YYChoiceTable,
  first: number,
  text: string,
  start: number,
  end: number,
): YYMatchChoice {
  // What `yyrevisits` has noted here led to a match, and later searches may come the same way.
  input.visits?.forEach((visits) => visits.fill(0, start, end))
  const { next } = yyunpackDfa(dfa)
  let best: YYMatchChoice = { label: 0, end: start }
  for (let index = start, state = dfa.starts[first]! * dfa.width; index < end;) {
    state = yynextState(dfa, state, text, index)
    index = yystep(text, index, 1)
    if (next[state] === 0) continue
    for (const label of lists[next[state]! - 1]!) best = { label, end: index, next: best }
  }
  return best
}
