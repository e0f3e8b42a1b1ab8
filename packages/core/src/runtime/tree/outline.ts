// The records of all chunks, as one numbered sequence. No node is stored: the slots say what belongs to what. A node
// starts after the last record before it that fills a lower slot, and a chunk with no such record is passed over whole.
import { YY_FAR } from '../positions.js'
import type { YYChunk } from './chunk.js'
import { yylastAtMost, type YYChunkList } from './chunk-list.js'
import { yyisLeaf, yyrecordsOf, type YYRecords } from './records.js'

/** Records take twenty times the room of a log, so only those of the last few chunks are kept. */
const YY_KEPT_CHUNKS = 128

export type YYRecordCache = Map<object, YYRecords>

export class YYOutline {
  readonly count: number
  private readonly list: YYChunkList
  private readonly cache: YYRecordCache
  /** By chunk: its first record, and the lowest level in it. */
  private readonly firsts: number[] = []
  private readonly floors: number[] = []
  /** The chunk that was last looked at. */
  private index = 0
  private records: YYRecords

  constructor(list: YYChunkList, cache: YYRecordCache) {
    this.list = list
    this.cache = cache
    let count = 0
    for (const chunk of list.chunks) {
      const { known } = chunk
      if (known.count === undefined) {
        const { levels } = this.recordsOf(chunk)
        known.count = levels.length
        known.floor = levels.reduce((floor, level) => Math.min(floor, level), YY_FAR)
      }
      this.firsts.push(count)
      this.floors.push(known.floor! + 2 * chunk.before.stack.depth)
      count += known.count
    }
    this.count = count
    this.records = this.recordsOf(list.chunks[0]!)
  }

  wordOf(record: number): number {
    const at = this.seek(record)
    return this.records.words[at]!
  }

  levelOf(record: number): number {
    const at = this.seek(record)
    return this.records.levels[at]! + this.baseLevel()
  }

  fromOf(record: number): number {
    const at = this.seek(record)
    return this.records.froms[at]! + this.list.starts[this.index]!
  }

  toOf(record: number): number {
    const at = this.seek(record)
    return this.records.tos[at]! + this.list.starts[this.index]!
  }

  /** The nearest record at this level or lower, from `record` on in either direction. It may be past the ends. */
  find(record: number, level: number, step: 1 | -1): number {
    const { firsts, floors, count } = this
    while (record >= 0 && record < count) {
      let at = this.seek(record)
      const { levels, lower } = this.records
      const own = level - this.baseLevel()
      for (; at >= 0 && at < levels.length; at = step > 0 ? at + 1 : lower[at]!) {
        if (levels[at]! <= own) return firsts[this.index]! + at
      }
      let index = this.index + step
      while (index >= 0 && index < floors.length && floors[index]! > level) index += step
      record = step > 0 ? (firsts[index] ?? count) : (firsts[index + 1] ?? count) - 1
    }
    return record
  }

  /** The first record from this one on that is a token of some node, or is missing from one. */
  nextToken(record: number): number {
    while (record < this.count && !(yyisLeaf(this.wordOf(record)) && this.levelOf(record) < YY_FAR >> 1)) record++
    return record
  }

  /** The first leaf that does not end before this offset. */
  leafFrom(offset: number): number {
    if (offset > this.list.length) return this.count
    const index = this.list.indexBefore(offset)
    const { tos } = index === this.index ? this.records : this.recordsOf(this.list.chunks[index]!)
    const own = offset - this.list.starts[index]!
    let record = this.firsts[index]! + (tos[0]! >= own ? 0 : yylastAtMost(tos, own - 1) + 1)
    while (record < this.count && !yyisLeaf(this.wordOf(record))) record++
    return record
  }

  private baseLevel(): number {
    return 2 * this.list.chunks[this.index]!.before.stack.depth
  }

  /** Turns to a record's chunk, and returns its index there. */
  private seek(record: number): number {
    const at = record - this.firsts[this.index]!
    if (at >= 0 && at < this.records.words.length) return at
    this.index = yylastAtMost(this.firsts, record)
    this.records = this.recordsOf(this.list.chunks[this.index]!)
    return record - this.firsts[this.index]!
  }

  private recordsOf(chunk: YYChunk): YYRecords {
    const { cache } = this
    let records = cache.get(chunk.known)
    if (records) return records
    // A map keeps its order, so the first key is the oldest.
    if (cache.size === YY_KEPT_CHUNKS) cache.delete(cache.keys().next().value!)
    cache.set(chunk.known, (records = yyrecordsOf(chunk)))
    return records
  }
}
