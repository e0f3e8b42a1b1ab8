// Parses a text into chunks, with repairs. The tree must not depend on where chunks happen to end, and a repair may go
// back some tokens. So a chunk ends only once the parse has got that far past the place, or right after a repair.
import { yyfallbacks } from '../emitted.js'
import { yyuses } from '../features.js'
import type { YYInput } from '../input.js'
import { yyeditsOf } from '../repair/describe.js'
import { yyscout, type YYFault, type YYReadToken } from '../repair/scout.js'
import { YY_DROP, YY_KEEP, YY_MOST_CREDIT, type YYScript } from '../repair/search.js'
import { yyisFinal } from '../repair/stacks.js'
import { yyreachOf, yyrestsAt, type YYScannerState } from '../scanner/restart.js'
import { YY_END, YY_ERROR, YY_INVALID } from '../vocabulary.js'
import {
  YY_DROPPED,
  YY_MISSING,
  YY_SHIFTED,
  yypopSlots,
  yypushStates,
  yystatesOf,
  type YYBoundary,
  type YYChunk,
  type YYChunkError,
} from './chunk.js'
import { YYMachine, type YYMoment } from './machine.js'
import type { YYReader, YYSpan } from './reader.js'

const YY_CHUNK_TOKENS = 512
/** How many tokens before an error a repair may edit. */
const YY_TOKENS_BACK = 16

/** A token, and how things stood before it was taken. */
interface YYSeenToken extends YYSpan, YYMoment {
  lastEnd: number
}

/** A place where the chunk may end: before the token at this index. */
interface YYCut {
  index: number
  scanner: YYScannerState
}

function yyspanOf({ start, end }: YYInput, symbol: number): YYReadToken {
  return { symbol, start, end }
}

export class YYChunker {
  readonly reader: YYReader
  private readonly machine = new YYMachine()
  /** The chunk's tokens, of which `count` have been scanned and `index` taken. The objects are used over again. */
  private readonly tokens: YYSeenToken[] = []
  private count = 0
  private index = 0
  /** No repair edits a token before this index, which follows the last repair. It may lie in an earlier chunk. */
  private barrier = 0
  /** Where the chunk starts in the reader's text, and where its last leaf ends. */
  private start = 0
  private end = 0
  private before!: YYBoundary
  /** Each with the index of the token that it was found at. */
  private errors: [index: number, error: YYChunkError][] = []

  constructor(reader: YYReader) {
    this.reader = reader
    if (yyuses.scannerAsks) reader.input.guess = (symbol) => this.machine.shift(symbol, true)
  }

  /** Goes on from a boundary, where the reader stands. */
  begin(boundary: YYBoundary): void {
    const { machine } = this
    machine.states = yystatesOf(boundary.stack, 0)
    machine.top = boundary.stack.depth
    machine.stacks.settled = this.count = 0
    this.errors = []
    this.before = boundary
    this.end = this.reader.end
  }

  /** Parses a chunk. It ends where an old one starts if it can: `goalFrom` gives the first such distance from one on. */
  next(goalFrom: (distance: number) => number): YYChunk {
    this.machine.clear()
    this.index = 0
    this.barrier = -this.before.credit
    const start = (this.start = this.end)
    let goal = start + goalFrom(1)
    const enough = goal < Infinity ? 2 * YY_CHUNK_TOKENS : YY_CHUNK_TOKENS
    let cut: YYCut | undefined
    for (;;) {
      const token = this.current()
      if (token.symbol === YY_END && this.accept()) return this.finish(undefined)
      if (!this.take(token)) {
        if (!this.repair(token)) return this.finish(undefined)
        cut = undefined
        continue
      }
      const { index, end } = this
      if (end > goal) goal = start + goalFrom(end - start)
      if (!cut && (index >= enough || end === goal) && this.canEnd()) cut = { index, scanner: this.reader.save() }
      if (cut && (cut.index === this.barrier || index === cut.index + YY_TOKENS_BACK)) return this.finish(cut)
    }
  }

  /** The token to be taken next. */
  private current(): YYSeenToken {
    const { index, machine, reader } = this
    const token = (this.tokens[index] ??= { symbol: 0, start: 0, end: 0, lastEnd: 0, top: 0, logSize: 0, trailSize: 0 })
    if (index === this.count) {
      const from = reader.end
      reader.read(token)
      this.count++
      if (reader.reports.length > 0) for (const error of reader.takeReports(from)) this.errors.push([index, error])
    }
    token.lastEnd = this.end
    token.top = machine.top
    token.logSize = machine.logSize
    token.trailSize = machine.trailSize
    return token
  }

  private take(token: YYSeenToken): boolean {
    const { machine } = this
    let { symbol } = token
    if (symbol <= YY_ERROR) return false
    if (!machine.shift(symbol)) {
      symbol = yyuses.fallback ? yyfallbacks[symbol]! : 0
      if (symbol === 0 || !machine.shift(symbol)) return false
    }
    this.logLeaf(YY_SHIFTED, symbol, token.start, token.end)
    this.index++
    return true
  }

  private drop({ symbol, start, end }: YYSeenToken): void {
    this.logLeaf(YY_DROPPED, symbol === YY_ERROR ? YY_INVALID : symbol, start, end)
    this.index++
  }

  private logLeaf(kind: number, symbol: number, start: number, end: number): void {
    this.machine.logLeaf(kind, symbol, start - this.end, end - start)
    this.end = end
  }

  private accept(): boolean {
    const { machine } = this
    if (!machine.stacks.accepts(machine.trial())) return false
    while (!yyisFinal(machine.states[machine.top]!)) {
      machine.shift(YY_END)
      machine.logLeaf(YY_SHIFTED, YY_END, 0, 0)
    }
    return true
  }

  private goBack(index: number): void {
    this.machine.undo(this.tokens[index]!)
    this.end = this.tokens[index]!.lastEnd
    this.index = index
  }

  /** Returns false if the text cannot be ended. What is left of it has then been skipped. */
  private repair({ symbol, start, end }: YYSeenToken): boolean {
    const { machine, index: error, barrier } = this
    const { input } = this.reader
    machine.readsAll = true
    const expected = machine.stacks.expected(machine.trial())
    const first = Math.min(Math.max(error - YY_TOKENS_BACK, barrier, 0), error)
    this.goBack(first)
    const lastEnd = this.end
    const fault: YYFault = {
      stack: machine.trial(),
      tokens: this.tokens.slice(first, error + 1),
      error: error - first,
      credit: Math.max(error - barrier, 0),
    }
    const { skips } = input
    input.skips = undefined
    const script = yyscout(input, input.read, yyspanOf, machine.stacks, fault)
    input.skips = skips
    const record: YYChunkError = { symbol, start, end, expected, edits: [], back: start - lastEnd }
    if (yyuses.fallback) {
      const keywords = this.tokens.slice(first, error).filter((token) => yyfallbacks[token.symbol])
      record.keywords = new Map(keywords.map((token) => [start - token.start, token.symbol]))
    }
    // A scanner that returns `error` has reported it already.
    if (symbol !== YY_ERROR) this.errors.push([error, record])
    if (script) {
      const steps = this.follow(script)
      record.edits = yyeditsOf(steps, this.tokens.slice(first, this.count), lastEnd)
      this.barrier = Math.max(this.index, error) + 1
    } else {
      while (this.index < error) this.take(this.current())
      for (let token = this.current(); token.symbol !== YY_END; token = this.current()) this.drop(token)
    }
    return script !== undefined
  }

  /** Returns the steps that were taken. A scanner that asks the parser may give other tokens than it did ahead. */
  private follow(script: YYScript): YYScript {
    const firstStart = this.tokens[this.index]!.start
    const failed = script.findIndex((step) => {
      if (step > 0) {
        if (!this.machine.shift(step)) return true
        this.logLeaf(YY_MISSING, step, this.end || firstStart, this.end || firstStart)
        return false
      }
      const token = this.current()
      if (step === YY_DROP && token.symbol !== YY_END) this.drop(token)
      else return step !== YY_KEEP || !this.take(token)
      return false
    })
    return failed < 0 ? script : script.slice(0, failed)
  }

  /** An offset of 1 may follow a byte-order mark, and count as the start of a line. */
  private canEnd(): boolean {
    const { end } = this
    return this.index === this.count && end > Math.max(this.start, 1) && yyrestsAt(this.reader.input, end)
  }

  /** Makes a chunk of the tokens before the cut, and leaves the rest for the next. With no cut, the text has ended. */
  private finish(cut: YYCut | undefined): YYChunk {
    const { machine, start, before, tokens } = this
    const { input } = this.reader
    const index = cut?.index ?? Infinity
    if (index < this.index) this.goBack(index)
    const end = cut ? this.end : input.text.length

    const errors = this.errors.filter(([at]) => at < index).map(([, error]) => error)
    for (const place of errors.flatMap((error) => [error, ...error.edits])) {
      Object.assign(place, { start: (place.start as number) - start, end: (place.end as number) - start })
    }
    const skips = input.skips!.filter((skip) => skip >= start && skip < end)
    const pops = before.stack.depth + 1 - machine.lowest
    const stack = yypushStates(yypopSlots(before.stack, pops), machine.states.slice(machine.lowest, machine.top + 1))
    const credit = Math.min(index - this.barrier, YY_MOST_CREDIT)
    this.before = { stack, scanner: cut?.scanner ?? before.scanner, credit }

    if (cut) {
      this.errors = this.errors.filter(([at]) => at >= index).map(([at, error]) => [at - index, error])
      input.skips = input.skips!.filter((skip) => skip >= end)
      this.count -= index
      tokens.unshift(...tokens.splice(index, this.count))
    }
    return {
      text: input.text.slice(start, end),
      log: machine.copyLog(),
      errors,
      skips: skips.map((skip) => skip - start),
      isLast: !cut,
      reach: yyreachOf(input) - start,
      reads: machine.readsAll || !cut ? Infinity : pops + 1,
      pops,
      before,
      after: this.before,
      known: {},
    }
  }
}
