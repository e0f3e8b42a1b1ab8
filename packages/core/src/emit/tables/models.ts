// A packed row is written as its changes to an earlier row, its model. This finds a good model.
import type { SparseVector } from './vectors.js'

/** Comparing every pair of rows would take seconds, so a row is compared with at most this many. */
const CANDIDATES = 48
/** Naming a model takes about as much room as this many changes. */
const MODEL_COST = 2

export const EMPTY_ROW: SparseVector = { indexes: new Int32Array(0), values: new Int32Array(0) }

/** The rows that have been written, among which a new one finds its model. */
export class Models {
  readonly #bySize: SparseVector[][] = []

  add(row: SparseVector): void {
    ;(this.#bySize[row.indexes.length] ??= []).push(row)
  }

  /**
   * Two rows differ in at least as many entries as their sizes do, so the search goes outwards from
   * the row's size.
   */
  closestTo(row: SparseVector): SparseVector {
    const size = row.indexes.length
    let best = EMPTY_ROW
    let fewest = size - MODEL_COST
    let triesLeft = CANDIDATES
    for (let distance = 0; distance < fewest && triesLeft > 0; distance++) {
      for (const otherSize of distance === 0 ? [size] : [size - distance, size + distance]) {
        const others = this.#bySize[otherSize] ?? []
        for (let index = others.length; index-- > 0 && distance < fewest && triesLeft-- > 0;) {
          const count = countChanges(others[index], row, fewest)
          if (count >= fewest) continue
          best = others[index]
          fewest = count
        }
      }
    }
    return best
  }
}

/** Counts the entries in which two rows differ, and stops counting at `limit`. */
function countChanges(model: SparseVector, row: SparseVector, limit: number): number {
  const { indexes, values } = row
  const { indexes: modelIndexes, values: modelValues } = model
  let count = 0
  let from = 0
  let at = 0
  while (from < modelIndexes.length && at < indexes.length && count < limit) {
    const order = modelIndexes[from] - indexes[at]
    if (order !== 0 || modelValues[from] !== values[at]) count++
    if (order <= 0) from++
    if (order >= 0) at++
  }
  return count >= limit ? limit : count + (modelIndexes.length - from) + (indexes.length - at)
}

/**
 * Calls `change` for each symbol on which `row` differs from `model`, in order. Where only the
 * model has an entry, `action` is left out.
 */
export function forEachChange(
  model: SparseVector,
  row: SparseVector,
  change: (symbol: number, action?: number) => void,
): void {
  const { indexes, values } = row
  const { indexes: modelIndexes, values: modelValues } = model
  let from = 0
  for (let at = 0; at < indexes.length; at++) {
    while (from < modelIndexes.length && modelIndexes[from] < indexes[at]) {
      change(modelIndexes[from++])
    }
    const isInModel = from < modelIndexes.length && modelIndexes[from] === indexes[at]
    if (!isInModel || modelValues[from] !== values[at]) change(indexes[at], values[at])
    if (isInModel) from++
  }
  while (from < modelIndexes.length) change(modelIndexes[from++])
}
