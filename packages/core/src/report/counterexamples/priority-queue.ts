/** Gives out the cheapest entry first and, among equals, the oldest; so a search always takes the same course. */
export class PriorityQueue<Entry> {
  /** A binary heap of the distinct costs. Searches use few of them, each many times. */
  readonly #costs: number[] = []
  readonly #buckets = new Map<number, { readonly entries: Entry[]; taken: number }>()

  add(cost: number, entry: Entry): void {
    const bucket = this.#buckets.get(cost)
    if (bucket) bucket.entries.push(entry)
    else {
      this.#buckets.set(cost, { entries: [entry], taken: 0 })
      this.#addCost(cost)
    }
  }

  take(): Entry | undefined {
    const bucket = this.#buckets.get(this.#costs[0])
    if (!bucket) return undefined
    const entry = bucket.entries[bucket.taken++]
    if (bucket.taken === bucket.entries.length) {
      this.#buckets.delete(this.#costs[0])
      this.#dropLowestCost()
    }
    return entry
  }

  #addCost(cost: number): void {
    const costs = this.#costs
    let hole = costs.length
    for (; hole > 0 && costs[(hole - 1) >> 1] > cost; hole = (hole - 1) >> 1) costs[hole] = costs[(hole - 1) >> 1]
    costs[hole] = cost
  }

  #dropLowestCost(): void {
    const costs = this.#costs
    const last = costs.pop()!
    if (costs.length === 0) return
    let hole = 0
    for (let child = 1; child < costs.length; hole = child, child = 2 * child + 1) {
      if (child + 1 < costs.length && costs[child + 1] < costs[child]) child++
      if (last <= costs[child]) break
      costs[hole] = costs[child]
    }
    costs[hole] = last
  }
}
