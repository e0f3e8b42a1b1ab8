// The chunks of one text.
import { yyfirstOffset, yylookUpPosition } from '../positions.js'
import type { YYLocation, YYPosition } from '../types.js'
import type { YYChunk } from './chunk.js'

/** The last index at which a sorted list is at most `value`, or else 0. */
export function yylastAtMost(sorted: ArrayLike<number>, value: number): number {
  let low = 0
  for (let high = sorted.length; high - low > 1;) {
    const middle = (low + high) >> 1
    if (sorted[middle]! <= value) low = middle
    else high = middle
  }
  return low
}

export class YYChunkList {
  chunks: readonly YYChunk[] = []
  /** Where each starts. */
  starts: Int32Array = new Int32Array(0)
  length = 0
  /** No chunk's reach is longer. */
  longestReach = 0
  private lines: number[] | undefined

  /** The list that has `middle` in place of the chunks from index `first` to before `end`. */
  replace(first: number, end: number, middle: YYChunk[]): YYChunkList {
    const list = new YYChunkList()
    list.chunks = this.chunks.slice(0, first).concat(middle, this.chunks.slice(end))
    list.longestReach = this.longestReach
    const starts = (list.starts = new Int32Array(list.chunks.length))
    starts.set(this.starts.subarray(0, first))
    let offset = this.starts[first] ?? 0
    for (const { text, reach } of middle) {
      starts[first++] = offset
      offset += text.length
      list.longestReach = Math.max(list.longestReach, reach)
    }
    const growth = offset - (this.starts[end] ?? this.length)
    for (; end < this.starts.length; end++) starts[first++] = this.starts[end]! + growth
    list.length = this.length + growth
    return list
  }

  /** The chunk that has the character before this offset. */
  indexBefore(offset: number): number {
    return yylastAtMost(this.starts, offset - 1)
  }

  slice(from: number, to: number): string {
    const parts: string[] = []
    for (let index = yylastAtMost(this.starts, from); this.starts[index]! < to; index++) {
      const start = this.starts[index]!
      parts.push(this.chunks[index]!.text.slice(Math.max(from - start, 0), to - start))
    }
    return parts.join('')
  }

  locate(from: number, to: number, origin: YYPosition): YYLocation {
    const input = { text: '', origin, lines: (this.lines ??= this.lineStarts(origin)) }
    return { start: yylookUpPosition(input, from), end: yylookUpPosition(input, to) }
  }

  private lineStarts(origin: YYPosition): number[] {
    const lines = [yyfirstOffset(this.chunks[0]!.text) + 1 - origin.column]
    this.chunks.forEach(({ text, known }, index) => {
      const start = this.starts[index]!
      // The next character says whether a last `\r` ends its line. It is within the chunk's reach.
      known.lineStarts ??= [...this.slice(start, start + text.length + 1).matchAll(/\r\n?|\n/g)]
        .map((match) => match.index! + match[0].length)
        .filter((offset) => offset <= text.length)
      for (const offset of known.lineStarts) lines.push(start + offset)
    })
    return lines
  }
}
