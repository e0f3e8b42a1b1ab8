/** Gives the cheapest entry first, and the oldest of equals, so a search always takes one course. */
export class PriorityQueue<Entry> {
  /** A binary heap of the distinct costs. Searches use few of them, each many times. */
  readonly #costs: number[] = []
  readonly #buckets = new Map<number, { readonly entries: Entry[]; taken: number }>()

  add(cost: number, entry: Entry): void {
    const bucket = this.#buckets.get(cost)
    if (bucket) {
      bucket.entries.push(entry)
    } else {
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
    while (hole > 0) {
      const parent = (hole - 1) >> 1
      if (costs[parent] <= cost) break
      costs[hole] = costs[parent]
      hole = parent
    }
    costs[hole] = cost
  }

  #dropLowestCost(): void {
    const costs = this.#costs
    const last = costs.pop()!
    if (costs.length === 0) return
    let hole = 0
    for (let child = 1; child < costs.length; child = 2 * hole + 1) {
      if (child + 1 < costs.length && costs[child + 1] < costs[child]) child++
      if (last <= costs[child]) break
      costs[hole] = costs[child]
      hole = child
    }
    costs[hole] = last
  }
}
