/**
 * The block that holds everything at first. It keeps whatever is never split off, even if that is
 * nothing.
 */
export const REST = 0

/**
 * The numbers below some size, in blocks that only ever split. Each block is a range of one array.
 */
export class Partition {
  readonly blockOf: Int32Array
  readonly #members: Int32Array
  readonly #placeOf: Int32Array
  /** By block: its range, and how many members `split` has moved to the front of that. */
  readonly #starts = [0]
  readonly #ends: number[]
  readonly #marked = [0]

  constructor(size: number) {
    this.blockOf = new Int32Array(size)
    this.#members = this.blockOf.map((_, member) => member)
    this.#placeOf = this.#members.slice()
    this.#ends = [size]
  }

  get blockCount(): number {
    return this.#starts.length
  }

  /** Valid until the next split. */
  membersOf(block: number): Int32Array {
    return this.#members.subarray(this.#starts[block], this.#ends[block])
  }

  /** Parts these distinct members from the rest of their blocks. */
  split(chosen: readonly number[]): void {
    const touched: number[] = []
    for (const member of chosen) {
      const block = this.blockOf[member]
      if (this.#marked[block] === 0) touched.push(block)
      this.#moveTo(member, this.#starts[block] + this.#marked[block]++)
    }
    for (const block of touched) this.#splitMarked(block)
  }

  #moveTo(member: number, place: number): void {
    const other = this.#members[place]
    this.#members[this.#placeOf[member]] = other
    this.#placeOf[other] = this.#placeOf[member]
    this.#members[place] = member
    this.#placeOf[member] = place
  }

  /** The new block is the smaller half: hence the n log n of Hopcroft's algorithm. */
  #splitMarked(block: number): void {
    const start = this.#starts[block]
    const end = this.#ends[block]
    const middle = start + this.#marked[block]
    this.#marked[block] = 0
    if (block === REST || middle - start <= end - middle) {
      this.#starts[block] = middle
      this.#addBlock(start, middle)
    } else if (middle < end) {
      this.#ends[block] = middle
      this.#addBlock(middle, end)
    }
  }

  #addBlock(start: number, end: number): void {
    for (let place = start; place < end; place++) this.blockOf[this.#members[place]] = this.blockCount
    this.#starts.push(start)
    this.#ends.push(end)
    this.#marked.push(0)
  }
}
