// The table-driven automaton, for scanners that are large or that read their text in pieces.

export interface YYDfa {
  /** A state is the index of its row. State 0 is the dead one. */
  starts: readonly number[]
  /** A row holds the state's label, or 0 if it does not accept, and then the next state for each class of characters. */
  width: number
  /** Pairs: the distance from the first code point of the last run to that of this one, and this run's column. */
  runs: readonly number[]
  /**
   * For each live state: an earlier row to copy and the number of differences. Then for each of
   * those, how far its column is past the last, and its label or its step from the last target.
   */
  rows: readonly number[]
  tables?: YYDfaTables
}

/** A `YYDfa`, unpacked when it is first needed. */
export interface YYDfaTables {
  next: Int32Array
  asciiColumns: Int32Array
  firstStates: number[]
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
  /** The furthest that any search has looked, and the offset up to which `unput` has changed the text. */
  explored: number
  changed: number
  /** The states in which searches passed some of the offsets between those two. */
  visits: Map<number, YYVisit[]> | undefined
  /** What this search's own visits lead to. */
  found: YYFound | undefined
}

interface YYVisit {
  state: number
  found: YYFound
}

interface YYFound {
  label: number
  end: number
}

export function yycreateSearch(dfa: YYDfa): YYSearch {
  return {
    dfa,
    tables: yyunpackDfa(dfa),
    state: 0,
    label: 0,
    end: 0,
    explored: 0,
    changed: 0,
    visits: undefined,
    found: undefined,
  }
}

export function yyunpackDfa(dfa: YYDfa): YYDfaTables {
  if (dfa.tables) return dfa.tables
  const { width, runs, rows } = dfa
  let rowCount = 1
  for (let index = 0; index < rows.length; index += 2 + 2 * rows[index + 1]!) rowCount++
  const next = new Int32Array(rowCount * width)
  for (let index = 0, row = width; index < rows.length; row += width) {
    const model = rows[index++]! * width
    next.copyWithin(row, model, model + width)
    for (let count = rows[index++]!, column = 0, target = row; count > 0; count--) {
      column += rows[index++]!
      const value = rows[index++]!
      next[row + column] = column === 0 ? value : (target += value * width)
    }
  }
  const runStarts: number[] = []
  for (let index = 0, start = 0; index < runs.length; index += 2) runStarts.push((start += runs[index]!))
  const asciiColumns = new Int32Array(128).map((_, code) => yyclassOf(dfa, runStarts, code))
  const firstStates = dfa.starts.map((state) => state * width)
  return (dfa.tables = { next, asciiColumns, firstStates, runStarts })
}

export function yyclassOf(dfa: YYDfa, runStarts: number[], codePoint: number): number {
  let run = 0
  for (let high = runStarts.length; high - run > 1;) {
    const middle = (run + high) >> 1
    if (runStarts[middle]! <= codePoint) run = middle
    else high = middle
  }
  return dfa.runs[2 * run + 1]!
}

export function yybeginSearch(search: YYSearch, start: number, offset: number): void {
  search.state = search.tables.firstStates[start] ?? 0
  search.label = 0
  search.end = offset
  search.found = undefined
  if (offset >= search.explored - 64) search.visits = undefined
}

/** Reads `text`, which lies at `shift` in the input, from `index` until it ends or the state is dead. Returns where. */
export function yyadvance(search: YYSearch, text: string, index: number, shift: number): number {
  const { next, asciiColumns } = search.tables
  // What is nearly new is not worth remembering.
  const explored = search.explored - shift - 64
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
    }
    if (index >= explored) continue
    const found = yyfoundBefore(search, state, index + shift)
    if (!found || found.end - shift > text.length) continue
    if (found.end - shift > index) {
      label = found.label
      index = end = found.end - shift
    }
    state = 0
    break
  }
  search.state = state
  search.label = label
  search.end = end + shift
  if (search.found) Object.assign(search.found, { label, end: search.end })
  if (index + shift > search.explored) search.explored = index + shift
  return index
}

/**
 * What an earlier search found after being in this state at this offset. This one would find the
 * same, so it need not go on, and scanning stays linear. Reps (1998) remembers only failures; a
 * match must be remembered too, since trailing context and `yyless` give it back. It is enough to
 * look now and then.
 */
function yyfoundBefore(search: YYSearch, state: number, offset: number): YYFound | undefined {
  if (offset % 64 > 1 || offset <= search.changed) return undefined
  const visits = (search.visits ??= new Map<number, YYVisit[]>()).get(offset) ?? []
  const earlier = visits.find((visit) => visit.state === state)
  if (earlier) return earlier.found
  visits.push({ state, found: (search.found ??= { label: 0, end: 0 }) })
  search.visits.set(offset, visits)
  return undefined
}

/**
 * Nearly every match is of ASCII text that no search has read, and is followed by a character that
 * stops the automaton. This finds such a one with nothing else to keep track of, and gives 0 for
 * any other.
 */
export function yymatchQuickly(search: YYSearch, start: number, text: string, from: number, shift: number): number {
  if (from + shift < search.explored - 64) return 0
  const { next, asciiColumns, firstStates } = search.tables
  // Without `| 0`, V8 would check each time round that the index is an integer.
  for (let index = from | 0, state = firstStates[start] ?? 0; index < text.length; index++) {
    const code = text.charCodeAt(index)
    if (code >= 128) break
    const target = next[state + asciiColumns[code]!]!
    if (target === 0) {
      search.end = index + shift
      if (next[state] !== 0 && search.end > search.explored) search.explored = search.end
      return next[state]!
    }
    state = target
  }
  return 0
}

/** Finds the longest match at `offset` in a whole text. Returns its label, or 0, and leaves its end in the search. */
export function yymatch(search: YYSearch, start: number, text: string, offset: number): number {
  const label = yymatchQuickly(search, start, text, offset, 0)
  if (label) return label
  yybeginSearch(search, start, offset)
  yyadvance(search, text, offset, 0)
  return search.label
}

/** One step, for the automata that are seldom run. */
export function yynextState(dfa: YYDfa, state: number, text: string, index: number): number {
  const { next, runStarts } = yyunpackDfa(dfa)
  return next[state + yyclassOf(dfa, runStarts, text.codePointAt(index)!)]!
}
