// The chunks of one text, and how an edit makes the next list from this one.
import { yyactionOf, yyfirstState } from '../emitted.js'
import { yyuses } from '../features.js'
import { yyfirstOffset, yylookUpPosition } from '../positions.js'
import { YY_MOST_CREDIT } from '../repair/search.js'
import type { YYLocation, YYPosition } from '../types.js'
import { yypushStates, yyreuseChunk, type YYBoundary, type YYChunk } from './chunk.js'
import type { YYChunker } from './chunker.js'

/** The scanner is given at least this many characters. */
const YY_LEAST_PART = 1000

/** The last index at which a sorted list is at most `value`, or else 0. */
export function yylastAtMost(sorted: number[], value: number): number {
  let low = 0
  for (let high = sorted.length; high - low > 1;) {
    const middle = (low + high) >> 1
    if (sorted[middle]! <= value) low = middle
    else high = middle
  }
  return low
}

export class YYChunkList {
  chunks: YYChunk[] = []
  /** Where each starts. */
  starts: number[] = []
  length = 0
  private lines: number[] | undefined

  add(chunk: YYChunk): void {
    this.chunks.push(chunk)
    this.starts.push(this.length)
    this.length += chunk.text.length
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

export function yyparseChunkList(chunker: YYChunker): YYChunkList {
  const states = [yyfirstState]
  if (yyuses.severalStarts) states.push(yyactionOf(yyfirstState, chunker.reader.input.symbol))
  chunker.begin({ stack: yypushStates(undefined, states), scanner: chunker.reader.save(), credit: YY_MOST_CREDIT })
  const list = new YYChunkList()
  while (!list.chunks.at(-1)?.isLast) list.add(chunker.next(() => Infinity))
  return list
}

/** Parses again from the first chunk that has looked at the edited text, and takes old chunks wherever they fit. */
export function yyeditChunkList(
  chunker: YYChunker,
  old: YYChunkList,
  from: number,
  to: number,
  insert: string,
): YYChunkList {
  const { chunks, starts } = old
  const growth = insert.length - (to - from)
  const isDamaged = (index: number): boolean => starts[index]! <= to && starts[index]! + chunks[index]!.reach > from
  const newStart = (index: number): number => starts[index]! + (starts[index]! > to ? growth : 0)
  /** The first old chunk from `index` on that is whole, and does not start before `offset` in the new text. */
  const findWhole = (index: number, offset: number): number => {
    while (index < chunks.length && (isDamaged(index) || newStart(index) < offset)) index++
    return index
  }
  const slice = (start: number, end: number): string =>
    [
      old.slice(start, Math.min(end, from)),
      insert.slice(Math.max(start - from, 0), Math.max(end - from, 0)),
      old.slice(Math.max(start - growth, to), end - growth),
    ].join('')

  let index = 0
  while (!isDamaged(index)) index++
  const list = new YYChunkList()
  Object.assign(list, { chunks: chunks.slice(0, index), starts: starts.slice(0, index), length: starts[index] })
  const parser = new YYPartParser(chunker, slice, old.length + growth, 2 * chunks[index]!.reach + insert.length)
  for (let boundary = chunks[index]!.before; !list.chunks.at(-1)?.isLast; boundary = list.chunks.at(-1)!.after) {
    const offset = list.length
    index = findWhole(index, offset)
    const reused = newStart(index) === offset ? yyreuseChunk(chunks[index]!, boundary) : undefined
    if (reused && reused === chunks[index] && starts[index]! > to) {
      // The parse is where it was before the edit, and so the rest is the same.
      list.chunks = list.chunks.concat(chunks.slice(index))
      for (; index < starts.length; index++) list.starts.push(starts[index]! + growth)
      list.length = old.length + growth
      break
    }
    let goal = index
    const goalFrom = (distance: number): number => {
      goal = findWhole(distance > 1 ? goal : index, offset + distance)
      return goal < chunks.length ? newStart(goal) - offset : Infinity
    }
    list.add(reused ?? parser.chunkAt(offset, boundary, goalFrom))
  }
  return list
}

/** Parses a text that is never put together: the scanner gets a part, which grows if it looks past the end of it. */
class YYPartParser {
  private readonly chunker: YYChunker
  private readonly slice: (from: number, to: number) => string
  private readonly length: number
  private span: number
  /** Where the chunker stands. */
  private boundary: YYBoundary | undefined

  constructor(chunker: YYChunker, slice: (from: number, to: number) => string, length: number, span: number) {
    this.chunker = chunker
    this.slice = slice
    this.length = length
    this.span = span + YY_LEAST_PART
  }

  chunkAt(offset: number, boundary: YYBoundary, goalFrom: (distance: number) => number): YYChunk {
    const { chunker } = this
    for (; ; this.span *= 2) {
      if (this.boundary !== boundary) this.begin(offset, boundary)
      this.boundary = undefined
      try {
        const chunk = chunker.next(goalFrom)
        if (chunker.reader.hasOverrun()) continue
        this.boundary = chunk.after
        return chunk
      } catch (error) {
        // An action may throw at a token that only the end of the part has cut short.
        if (!chunker.reader.hasOverrun()) throw error
      }
    }
  }

  private begin(offset: number, boundary: YYBoundary): void {
    const end = Math.min(offset + this.span, this.length)
    let part = this.slice(Math.max(offset - 1, 0), end)
    // Only at the start of a text is that a byte-order mark.
    if (offset > 0 && yyfirstOffset(part)) part = ` ${part.slice(1)}`
    const cursor = offset > 0 ? 1 : yyfirstOffset(part)
    this.chunker.reader.restart(part, cursor, offset === 0, end < this.length, boundary.scanner)
    this.chunker.begin(boundary)
  }
}
