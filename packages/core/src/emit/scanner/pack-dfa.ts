// Writes a scanner's automaton as a compact table, which runtime/scanner/table.ts unpacks and runs.
import { setsOfClasses } from '../../scanner/alphabet.js'
import { NONE, type Dfa } from '../../scanner/dfa.js'
import type { Writer } from '../writer.js'
import { describeSet, describeText, examplesOfStates } from './legend.js'

/** Beyond this, a comment for each state or column would be most of the module, and help nobody. */
const MOST_EXPLAINED = 300

/**
 * Declares a `YYDfa`. `labelOf` gives the number, above 0, that the table holds for one of the
 * automaton's labels.
 */
export function writeDfa(out: Writer, name: string, dfa: Dfa, labelOf: (label: number) => number): void {
  out.block(`const ${name}: YYDfa =`, () => {
    const starts = dfa.starts.map((state) => state + 1)
    out.list('starts: [', starts, '],')
    writeColumns(out, dfa)
    writeRows(out, dfa, labelOf)
  })
}

function writeColumns(out: Writer, { alphabet }: Dfa): void {
  const { classCount, runStarts, runClasses } = alphabet
  out.comment("Each state has a row. Column 0 is the label of the state's match, or 0 if it has none.")
  out.comment('The other columns give the next state, or 0 to stop, for a class of characters:')
  for (const [id, set] of setsOfClasses(alphabet).slice(0, MOST_EXPLAINED).entries()) {
    out.comment(`  ${id + 1}: ${describeSet(set)}`)
  }
  if (classCount > MOST_EXPLAINED) out.comment(`  and ${classCount - MOST_EXPLAINED} more`)
  out.line(`width: ${classCount + 1},`)
  out.comment('The code points, in runs: how far each starts after the one before, and its column.')
  const runs = runStarts.flatMap((start, run) => {
    const distance = start - (runStarts[run - 1] ?? 0)
    return [distance, runClasses[run] + 1]
  })
  out.list('runs: [', runs, '],')
}

function writeRows(out: Writer, dfa: Dfa, labelOf: (label: number) => number): void {
  out.prose(
    'From state 1 on: an earlier state whose row is copied (0 for an empty one), the number ' +
      'of changes, and for each how far its column is past the last (or past 0) and its value. A target is ' +
      "told by its step from the last (or from the row's own state). " +
      'A search holds its state times `width`.',
  )
  if (dfa.accepts.length <= MOST_EXPLAINED) writeExamples(out, dfa, labelOf)
  out.list('rows: [', packRows(dfa, labelOf), '],')
}

function writeExamples(out: Writer, dfa: Dfa, labelOf: (label: number) => number): void {
  const examples = examplesOfStates(dfa)
  for (const [state, label] of dfa.accepts.entries()) {
    const example = examples.get(state)!
    const place = example.length > 0 ? `as after ${describeText(example)}` : 'a start'
    const match = label === NONE ? '' : `; label ${labelOf(label)}`
    out.comment(`  State ${state + 1}: ${place}${match}`)
  }
}

/**
 * Each row is told by how it differs from an earlier one. A good model is the row of its commonest
 * target: the state after `whi` is the identifier's state but for `l`.
 */
function packRows({ transitions, accepts, alphabet }: Dfa, labelOf: (label: number) => number): number[] {
  const rows = [new Int32Array(alphabet.classCount + 1)]
  return transitions.flatMap((targets, state) => {
    const row = new Int32Array(targets.length + 1)
    row[0] = accepts[state] === NONE ? 0 : labelOf(accepts[state])
    for (let column = 0; column < targets.length; column++) row[column + 1] = targets[column] + 1
    const models = [0, commonestTarget(targets) + 1, state].filter((model) => model < rows.length)
    const counts = models.map((model) => countDifferences(row, rows[model]))
    const best = models[counts.indexOf(Math.min(...counts))]
    rows.push(row)
    return differences(row, rows[best], best, state + 1)
  })
}

function countDifferences(row: Int32Array, modelRow: Int32Array): number {
  let count = 0
  for (let column = 0; column < row.length; column++) if (row[column] !== modelRow[column]) count++
  return count
}

/**
 * Most changes are in neighbouring columns and lead to the same or the next state, so it is their
 * steps that repeat.
 */
function differences(row: Int32Array, modelRow: Int32Array, model: number, state: number): number[] {
  const encoding = [model, 0]
  let lastColumn = 0
  let lastTarget = state
  for (let column = 0; column < row.length; column++) {
    if (row[column] === modelRow[column]) continue
    encoding.push(column - lastColumn, column === 0 ? row[column] : row[column] - lastTarget)
    lastColumn = column
    if (column > 0) lastTarget = row[column]
  }
  encoding[1] = encoding.length / 2 - 1
  return encoding
}

/**
 * By Boyer and Moore's vote, so it is exact only when one target has the majority; then it matters
 * most.
 */
function commonestTarget(targets: Int32Array): number {
  let leader = NONE
  let lead = 0
  for (let column = 0; column < targets.length; column++) {
    const target = targets[column]
    if (target === NONE) continue
    if (lead === 0) leader = target
    lead += target === leader ? 1 : -1
  }
  return leader
}
