// The table-driven automaton, for scanners that are large or that read their text in pieces.
import { yystep } from './state.js'

export interface YYDfa {
  /** A state is the index of its row. State 0 is the dead one. */
  starts: readonly number[]
  /** A row holds the state's label, or 0 if it does not accept, and then the next state for each class of characters. */
  width: number
  /** Pairs: the distance from the first code point of the last run to that of this one, and this run's column. */
  runs: readonly number[]
  /** For each live state: an earlier row to copy, the number of differences, and the column and value of each. */
  rows: readonly number[]
  tables?: YYDfaTables
}

/** A `YYDfa`, unpacked when it is first needed. */
export interface YYDfaTables {
  next: Int32Array
  asciiColumns: Int32Array
  runStarts: number[]
}

/** A search for the longest match, which can be taken up again when more text comes. Offsets are the whole input's. */
export interface YYSearch {
  dfa: YYDfa
  tables: YYDfaTables
  state: number
  /** The best match so far. */
  label: number
  end: number
  /** The furthest that any search has looked, and the furthest that one has matched. */
  explored: number
  matched: number
  /** The states in which searches passed some of the offsets between those two. */
  visits: Map<number, number[]> | undefined
}

export function yycreateSearch(dfa: YYDfa): YYSearch {
  return { dfa, tables: yyunpackDfa(dfa), state: 0, label: 0, end: 0, explored: 0, matched: 0, visits: undefined }
}

function yyunpackDfa(dfa: YYDfa): YYDfaTables {
  if (dfa.tables) return dfa.tables
  const { width, runs, rows } = dfa
  let rowCount = 1
  for (let index = 0; index < rows.length; index += 2 + 2 * rows[index + 1]!) rowCount++
  const next = new Int32Array(rowCount * width)
  for (let index = 0, row = width; index < rows.length; row += width) {
    const model = rows[index++]! * width
    next.copyWithin(row, model, model + width)
    for (let count = rows[index++]!; count > 0; count--) {
      const column = rows[index++]!
      next[row + column] = rows[index++]! * (column === 0 ? 1 : width)
    }
  }
  const runStarts: number[] = []
  for (let index = 0, start = 0; index < runs.length; index += 2) runStarts.push((start += runs[index]!))
  const asciiColumns = new Int32Array(128).map((_, code) => yyclassOf(dfa, runStarts, code))
  return (dfa.tables = { next, asciiColumns, runStarts })
}

function yyclassOf(dfa: YYDfa, runStarts: number[], codePoint: number): number {
  let run = 0
  for (let high = runStarts.length; high - run > 1;) {
    const middle = (run + high) >> 1
    if (runStarts[middle]! <= codePoint) run = middle
    else high = middle
  }
  return dfa.runs[2 * run + 1]!
}

export function yybeginSearch(search: YYSearch, start: number, offset: number): void {
  search.state = (search.dfa.starts[start] ?? 0) * search.dfa.width
  search.label = 0
  search.end = offset
  if (offset >= search.explored) search.visits = undefined
}

/** Reads `text`, which lies at `shift` in the input, from `index` until it ends or the state is dead. Returns where. */
export function yyadvance(search: YYSearch, text: string, index: number, shift: number): number {
  const { next, asciiColumns } = search.tables
  const explored = search.explored - shift
  let { state, label } = search
  let end = search.end - shift
  while (index < text.length) {
    let code = text.charCodeAt(index)
    if (code < 128) state = next[state + asciiColumns[code]!]!
    else state = next[state + yyclassOf(search.dfa, search.tables.runStarts, (code = text.codePointAt(index)!))]!
    if (state === 0) break
    index += code > 0xffff ? 2 : 1
    if (next[state] !== 0) {
      label = next[state]!
      end = index
    } else if (index < explored && yyfailedBefore(search, state, index + shift)) {
      state = 0
      break
    }
  }
  search.state = state
  search.label = label
  search.end = end + shift
  if (index > explored) search.explored = index + shift
  if (search.end > search.matched) search.matched = search.end
  return index
}

/**
 * A search that was in this state at this offset, beyond every match so far, found nothing more, and nor will this
 * one: stopping keeps scanning linear (Reps 1998). It is enough to look now and then.
 */
function yyfailedBefore(search: YYSearch, state: number, offset: number): boolean {
  if (offset % 64 > 1 || offset <= search.matched) return false
  const states = (search.visits ??= new Map<number, number[]>()).get(offset)
  if (states?.includes(state)) return true
  if (states) states.push(state)
  else search.visits.set(offset, [state])
  return false
}

/** Finds the longest match at `offset` in a whole text. Returns its label, or 0, and leaves its end in the search. */
export function yymatch(search: YYSearch, start: number, text: string, offset: number): number {
  yybeginSearch(search, start, offset)
  yyadvance(search, text, offset, 0)
  return search.label
}

/**
 * Where a match of `head/trail` divides, when neither has a fixed length: after the longest head that leaves a trail.
 * The automaton's first start reads the head forwards, and its second the trail backwards.
 */
export function yyheadEnd(dfa: YYDfa, trailMayBeEmpty: boolean, text: string, start: number, end: number): number {
  const { next, runStarts } = yyunpackDfa(dfa)
  const read = (state: number, index: number) => next[state + yyclassOf(dfa, runStarts, text.codePointAt(index)!)]!
  const headEnds = new Set<number>()
  for (let index = start, state = dfa.starts[0]! * dfa.width; index < end && state !== 0;) {
    state = read(state, index)
    index = yystep(text, index, 1)
    if (next[state] !== 0) headEnds.add(index)
  }
  let index = end
  for (let state = dfa.starts[1]! * dfa.width; index > start; state = read(state, (index = yystep(text, index, -1)))) {
    if (headEnds.has(index) && (index === end ? trailMayBeEmpty : next[state] !== 0)) break
  }
  return index
}
