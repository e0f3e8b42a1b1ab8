// `api.syntax-tree`: the tree that users hold.
import { yynames, yyrootName } from '../emitted.js'
import { yycreateError, yyunexpected } from '../errors.js'
import { yyuses } from '../features.js'
import type { YYInput } from '../input.js'
import { yyrepairError } from '../repair/describe.js'
import { YY_NO_STACK, YYStacks } from '../repair/stacks.js'
import type {
  YYExpectedToken,
  YYLocation,
  YYPosition,
  YYSymbolName,
  YYSyntaxError,
  YYSyntaxNode,
  YYSyntaxTree,
  YYTreeOptions,
  YYValue,
} from '../types.js'
import { yydescribeToken } from '../vocabulary.js'
import { YY_DROPPED, YY_MISSING, yystatesOf, type YYChunkError } from './chunk.js'
import type { YYChunkList } from './chunk-list.js'
import { YYChunker } from './chunker.js'
import { YYNodes } from './nodes.js'
import type { YYRecordCache } from './outline.js'
import { YYReader } from './reader.js'
import { YY_COMMENT, yyisLeaf, yyrecordsOf } from './records.js'
import { yyeditChunkList, yyparseChunkList } from './reparse.js'

/** What the trees that come from one another by edits have in common. */
interface YYFamily {
  options: YYTreeOptions & { start?: string | undefined }
  params: YYValue
  origin: YYPosition
  chunker: YYChunker
  cache: YYRecordCache
}

export function yyparseWholeTree(text: string, options: YYFamily['options'] = {}, params?: YYValue): YYSyntaxTree {
  if (typeof text !== 'string') throw new TypeError('parseTree takes a string')
  const reader = new YYReader(text, options, { ...params })
  const { origin } = reader.input
  const chunker = new YYChunker(reader)
  const list = yyparseChunkList(chunker)
  reader.close()
  return new YYTreeView({ options: { ...options }, params, origin, chunker, cache: new Map() }, list)
}

class YYTreeView implements YYSyntaxTree {
  readonly #family: YYFamily
  readonly #list: YYChunkList
  #nodes: YYNodes | undefined
  #errors: readonly YYSyntaxError[] | undefined

  constructor(family: YYFamily, list: YYChunkList) {
    this.#family = family
    this.#list = list
  }

  get root(): YYSyntaxNode {
    return this.#getNodes().root.node
  }

  get errors(): readonly YYSyntaxError[] {
    const { chunks, starts } = this.#list
    return (this.#errors ??= Object.freeze(
      chunks.flatMap(({ errors }, index) => errors.map((error) => this.#createError(error, starts[index]!))),
    ))
  }

  edit(from: number, to: number, insert: string): YYSyntaxTree {
    this.#checkRange(from, to)
    if (typeof insert !== 'string') throw new TypeError('edit takes two offsets and a string')
    const { chunker, options, params } = this.#family
    const old = this.#list
    if (!chunker.reader.canRestart()) {
      return yyparseWholeTree(old.slice(0, from) + insert + old.slice(to, old.length), options, params)
    }
    const list = yyeditChunkList(chunker, old, from, to, insert)
    chunker.reader.close()
    return new YYTreeView(this.#family, list)
  }

  nodeAt(offset: number): YYSyntaxNode {
    this.#checkRange(offset, offset)
    return this.#getNodes().nodeAt(offset)
  }

  tokens(from = 0, to: number = this.#list.length): Iterable<YYSyntaxNode> {
    this.#checkRange(from, to)
    return { [Symbol.iterator]: () => this.#getNodes().leaves(from, to) }
  }

  /** Takes the chunk's tokens up to the offset again. What a later token made the parser repair is not yet a fault. */
  expectedAt(offset: number): YYExpectedToken[] {
    this.#checkRange(offset, offset)
    const index = this.#list.indexBefore(offset)
    const chunk = this.#list.chunks[index]!
    const own = offset - this.#list.starts[index]!
    const isAhead = (start: number, end: number): boolean => start >= own || end > own
    const later = chunk.errors.find(({ edits, start, end }) => edits.length > 0 && isAhead(start, end))
    const unrepaired = later ? later.start - later.back : Infinity

    const stacks = new YYStacks()
    const { state, depth } = chunk.before.stack
    let stack = stacks.standOn(yystatesOf(chunk.before.stack, 0), depth, state)
    const { words, froms, tos } = yyrecordsOf(chunk)
    for (const [at, word] of words.entries()) {
      if (!yyisLeaf(word) || word === YY_COMMENT) continue
      if (isAhead(froms[at]!, tos[at]!)) break
      const kind = Math.floor(word / yynames.length)
      if (kind === (tos[at]! >= unrepaired ? YY_MISSING : YY_DROPPED)) continue
      let symbol = word % yynames.length
      if (yyuses.fallback && tos[at]! > unrepaired) symbol = later!.keywords!.get(later!.start - froms[at]!) ?? symbol
      const next = stacks.read(stack, symbol)
      if (next !== YY_NO_STACK) stack = next
    }
    return stacks.expected(stack).map(yydescribeToken)
  }

  #getNodes(): YYNodes {
    const { cache, origin } = this.#family
    const symbol = yyuses.severalStarts ? (this.#family.options.start ?? yyrootName) : yyrootName
    return (this.#nodes ??= new YYNodes(this.#list, cache, origin, symbol as YYSymbolName))
  }

  #checkRange(from: number, to: number): void {
    const { length } = this.#list
    if (Number.isInteger(from) && Number.isInteger(to) && from >= 0 && from <= to && to <= length) return
    throw new RangeError(
      `${from === to ? from : `${from} to ${to}`} is not within the text, which runs from 0 to ${length}`,
    )
  }

  #createError(error: YYChunkError, start: number): YYSyntaxError {
    const { options, origin } = this.#family
    const list = this.#list
    const locate = (place: { start: unknown; end: unknown }): YYLocation =>
      list.locate(start + (place.start as number), start + (place.end as number), origin)
    const { symbol, expected, edits, reason } = error
    const locations = edits.map(locate)
    const location = locations[0] ?? locate(error)
    // An input with no more than a message needs: the text for the frame, and the token.
    const from = Math.max(location.start.offset - origin.offset - 100, 0)
    const input = {
      options,
      location,
      text: list.slice(from, from + 200),
      origin: { offset: origin.offset + from },
      base: 0,
      token: { text: list.slice(start + error.start, start + error.end) },
    } as YYInput
    if (reason !== undefined) return yycreateError(input, reason)
    return edits.length > 0
      ? yyrepairError(input, symbol, expected, edits, locations)
      : yyunexpected(input, symbol, expected)
  }
}
