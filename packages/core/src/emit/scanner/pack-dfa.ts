import { NONE, type Dfa } from '../../scanner/dfa.js'
import type { Writer } from '../writer.js'

/** Declares a `YYDfa`. `labelOf` gives the number, above 0, that the table holds for one of the automaton's labels. */
export function writeDfa(out: Writer, name: string, dfa: Dfa, labelOf: (label: number) => number): void {
  const { classCount, runStarts, runClasses } = dfa.alphabet
  const runs = runStarts.flatMap((start, run) => [start - (runStarts[run - 1] ?? 0), runClasses[run] + 1])
  out.block(`const ${name}: YYDfa =`, () => {
    out.line(`starts: [${dfa.starts.map((state) => state + 1).join(', ')}],`)
    out.line(`width: ${classCount + 1},`)
    out.line(`runs: [${runs.join(',')}],`)
    out.line(`rows: [${packRows(dfa, labelOf).join(',')}],`)
  })
}

/**
 * Each row is told by how it differs from an earlier one. A good model is the row of its commonest target: the state
 * after `whi` is the identifier's state but for `l`.
 */
function packRows({ transitions, accepts, alphabet }: Dfa, labelOf: (label: number) => number): number[] {
  const rows = [new Int32Array(alphabet.classCount + 1)]
  return transitions.flatMap((targets, state) => {
    const row = new Int32Array(targets.length + 1)
    row[0] = accepts[state] === NONE ? 0 : labelOf(accepts[state])
    targets.forEach((target, column) => (row[column + 1] = target + 1))
    const models = [0, commonestTarget(targets) + 1, state].filter((model) => model < rows.length)
    const encodings = models.map((model) => differences(row, rows[model], model))
    rows.push(row)
    return encodings.reduce((best, encoding) => (encoding.length < best.length ? encoding : best))
  })
}

function differences(row: Int32Array, modelRow: Int32Array, model: number): number[] {
  const encoding = [model, 0]
  for (let column = 0; column < row.length; column++) {
    if (row[column] !== modelRow[column]) encoding.push(column, row[column])
  }
  encoding[1] = encoding.length / 2 - 1
  return encoding
}

/** By Boyer and Moore's vote, so it is exact only when one target has the majority; then it matters most. */
function commonestTarget(targets: Int32Array): number {
  let leader = NONE
  let lead = 0
  for (const target of targets) {
    if (target === NONE) continue
    if (lead === 0) leader = target
    lead += target === leader ? 1 : -1
  }
  return leader
}
