// Yacc's table hardly compresses, since it scatters rows that are much alike. So a large one is
// shipped as its rows, each as its difference from an earlier one. runtime/unpack.ts reads them;
// docs/architecture.md has the format.
import type { Tables } from './index.js'
import { EMPTY_ROW, forEachChange, Models } from './models.js'
import { mostCommon } from './rows.js'
import { unsigned } from './strings.js'
import { VectorBuilder, type SparseVector } from './vectors.js'

/**
 * Each kind of number has a stream of its own, where gzip finds more repeats. This is the order
 * that they are shipped in.
 */
export const STREAMS = {
  rows: 'For each state, its row of actions and its row of gotos: 0 for a new row, or n for the nth again.',
  models: 'For each new row: n if it starts as a copy of the nth row before it, or 0 if it starts empty.',
  gaps: 'For each change to that: how far its symbol is past the last. 0 ends the row.',
  codes: 'For each change: the code of its action; see YY_CODE_NONE and those after it.',
  steps: 'For each code of a new action: how far its state is from the origin that the code names.',
  reductions: "The codes of each new row's own reduction, and of each state's default.",
  places: 'For each new row of actions: how far it starts past the last in yytable.',
}

export type Streams = Record<keyof typeof STREAMS, number[]>

// As in runtime/unpack.ts, which says what they mean.
const CODE_NONE = 0
const CODE_OWN = 1
const CODE_NEW = 2
const CODE_SEEN = 6
const OWN_REDUCTION = -1
const FROM_HERE = 0
const FROM_READING = 1
const FROM_REDUCING = 2
const FROM_REDUCTION = 3

/**
 * A state further back in the list of recent ones, or further away, is no shorter to name that way.
 */
const NEARBY = 64

/** `stateCount` is one past the last state that has an action or a goto. */
export function encodeRows(tables: Tables, stateCount: number): { streams: Streams; entryCount: number } {
  const { actions, layout, numbering } = tables
  const streams: Streams = {
    rows: [],
    models: [],
    gaps: [],
    codes: [],
    steps: [],
    reductions: [],
    places: [],
  }
  const { firstReducing } = numbering
  const writeAction = actionWriter(streams.codes, streams.steps, firstReducing)
  const writeReduction = actionWriter(streams.reductions, streams.steps, firstReducing)
  const actionRows = new RowWriter(streams, writeAction)
  const gotoRows = new RowWriter(streams, writeAction)
  const counts = new Int32Array(numbering.stateOf.length + actions.conflicts.length)
  let lastBase = 0

  gotosByState(tables, stateCount).forEach((gotos, state) => {
    if (state < actions.rows.length) {
      const row = actions.rows[state]
      if (!actionRows.repeat(row)) {
        const own = commonestReduction(row, counts)
        actionRows.add(state, row, own === undefined ? row : withOwnReduction(row, own))
        const base = layout.packedBases![state]
        streams.places.push(base - lastBase)
        lastBase = base
        writeReduction(state, 0, own)
      }
      writeReduction(state, 0, actions.defaults[state] || undefined)
    }
    if (!gotoRows.repeat(gotos)) gotoRows.add(state, gotos, gotos)
  })
  return { streams, entryCount: actionRows.entryCount + gotoRows.entryCount }
}

/** The columns of gotos, turned into rows that are indexed by symbol. */
function gotosByState({ grammar, gotos }: Tables, stateCount: number): SparseVector[] {
  // By state: a symbol, its target, the next symbol and so on.
  const pairsOf: (number[] | undefined)[] = Array.from({ length: stateCount })
  gotos.columns.forEach(({ indexes, values }, nonterminal) => {
    const symbol = grammar.tokenCount + nonterminal
    for (let at = 0; at < indexes.length; at++) {
      const pairs = (pairsOf[indexes[at]] ??= [])
      pairs.push(symbol, values[at])
    }
  })
  const vectors = new VectorBuilder(gotos.columns.length)
  const empty = vectors.finish()
  return pairsOf.map((pairs) => {
    if (!pairs) return empty
    for (let at = 0; at < pairs.length; at += 2) vectors.add(pairs[at], pairs[at + 1])
    return vectors.finish()
  })
}

function commonestReduction({ values }: SparseVector, counts: Int32Array): number | undefined {
  const reducers: number[] = []
  for (let at = 0; at < values.length; at++) if (values[at] < 0) reducers.push(-values[at])
  return reducers.length > 0 ? -mostCommon(reducers, counts) : undefined
}

/**
 * Without default reductions, many rows differ only in the rule that they reduce. This makes those
 * equal.
 */
function withOwnReduction({ indexes, values }: SparseVector, own: number): SparseVector {
  return { indexes, values: values.map((action) => (action === own ? OWN_REDUCTION : action)) }
}

type ActionWriter = (state: number, symbol: number, action?: number) => void

/** The inverse of `yyactionReader`. */
function actionWriter(codes: number[], steps: number[], firstReducing: number): ActionWriter {
  const seenBySymbol: number[][] = []
  const origins = [0, 0, 0, 0]
  const originFor = (action: number): number => {
    if (action < 0) return FROM_REDUCTION
    if (action >= firstReducing) return FROM_REDUCING
    const fromHere = Math.abs(action - origins[FROM_HERE])
    const fromReading = Math.abs(action - origins[FROM_READING])
    return fromHere <= Math.min(NEARBY, fromReading) ? FROM_HERE : FROM_READING
  }
  return (state, symbol, action) => {
    if (action === undefined) return void codes.push(CODE_NONE)
    if (action === OWN_REDUCTION) return void codes.push(CODE_OWN)
    const seen = (seenBySymbol[symbol] ??= [])
    const index = seen.indexOf(action, -NEARBY)
    if (index >= 0) {
      codes.push(CODE_SEEN + seen.length - 1 - index)
      seen.splice(index, 1)
    } else {
      origins[FROM_HERE] = state
      const origin = originFor(action)
      codes.push(CODE_NEW + origin)
      steps.push(unsigned(action - origins[origin]))
      origins[origin] = action
    }
    seen.push(action)
  }
}

/** Writes the rows of actions, or those of gotos. Both kinds are numbered together, from 1. */
class RowWriter {
  readonly #streams: Streams
  readonly #writeAction: ActionWriter
  readonly #models = new Models()
  /** The number of each row, both as the table has it and as it was written. */
  readonly #numbers = new Map<SparseVector, number>()
  /** How many entries the rows so far have. */
  entryCount = 0

  constructor(streams: Streams, writeAction: ActionWriter) {
    this.#streams = streams
    this.#writeAction = writeAction
  }

  /** Writes whether the row has come before. If not, `add` must follow. */
  repeat(row: SparseVector): boolean {
    const number = this.#numbers.get(row)
    this.#streams.rows.push(number ?? 0)
    return number !== undefined
  }

  add(state: number, row: SparseVector, written: SparseVector): void {
    const { models, gaps } = this.#streams
    const model = this.#models.closestTo(written)
    models.push(model === EMPTY_ROW ? 0 : models.length + 1 - this.#numbers.get(model)!)
    let last = -1
    forEachChange(model, written, (symbol, action) => {
      gaps.push(symbol - last)
      last = symbol
      this.#writeAction(state, symbol, action)
    })
    gaps.push(0)
    this.entryCount += row.indexes.length
    this.#numbers.set(row, models.length).set(written, models.length)
    this.#models.add(written)
  }
}
