// Makes the chunks of a text: all of them at first, and after an edit as few as will do.
import { yyactionOf, yyfirstState } from '../emitted.js'
import { yyuses } from '../features.js'
import { yyfirstOffset } from '../positions.js'
import { YY_MOST_CREDIT } from '../repair/search.js'
import { yypushStates, yyreuseChunk, type YYBoundary, type YYChunk } from './chunk.js'
import { YYChunkList } from './chunk-list.js'
import type { YYChunker } from './chunker.js'

/** The scanner is given at least this many characters. */
const YY_LEAST_PART = 1000

export function yyparseChunkList(chunker: YYChunker): YYChunkList {
  const states = [yyfirstState]
  if (yyuses.severalStarts) states.push(yyactionOf(yyfirstState, chunker.reader.input.symbol))
  chunker.begin({ stack: yypushStates(undefined, states), scanner: chunker.reader.save(), credit: YY_MOST_CREDIT })
  const chunks: YYChunk[] = []
  while (!chunks.at(-1)?.isLast) chunks.push(chunker.next(() => Infinity))
  return new YYChunkList().replace(0, 0, chunks)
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

  let first = old.indexBefore(from - old.longestReach)
  while (!isDamaged(first)) first++
  const parser = new YYPartParser(chunker, slice, old.length + growth, 2 * chunks[first]!.reach + insert.length)
  const middle: YYChunk[] = []
  let boundary = chunks[first]!.before
  for (let index = first, offset = starts[first]!; ;) {
    index = findWhole(index, offset)
    const reused = newStart(index) === offset ? yyreuseChunk(chunks[index]!, boundary) : undefined
    // Past the edit, a parse that is where it was before will do the rest as it did.
    if (reused && reused === chunks[index] && starts[index]! > to) return old.replace(first, index, middle)
    let goal = index
    const goalFrom = (distance: number): number => {
      goal = findWhole(distance > 1 ? goal : index, offset + distance)
      return goal < chunks.length ? newStart(goal) - offset : Infinity
    }
    const chunk = reused ?? parser.chunkAt(offset, boundary, goalFrom)
    middle.push(chunk)
    if (chunk.isLast) return old.replace(first, chunks.length, middle)
    offset += chunk.text.length
    boundary = chunk.after
  }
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
