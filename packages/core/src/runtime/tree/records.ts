// A chunk's log, spelled out for finding one's way in it. There is a record for each leaf and each reduction, and a
// node's record follows those of its children.
import { yyappends, yylengths, yynames } from '../emitted.js'
import { YY_FAR } from '../positions.js'
import { YY_END } from '../vocabulary.js'
import { YY_DROPPED, YY_REDUCED, type YYChunk } from './chunk.js'

/** The word of a comment's record. The others have that of the log. */
export const YY_COMMENT = -1

export interface YYRecords {
  words: number[]
  /**
   * Twice the slot that the record fills, counted from the top of the stack before the chunk, plus 1 if it only makes a
   * list longer. Comments and skipped tokens fill none, and have `YY_FAR`.
   */
  levels: number[]
  /** The nearest record before it with a lower level, or -1. */
  lower: number[]
  /** A leaf's extent. For a reduction, both are where the last token before it ends. So they never fall. */
  froms: number[]
  tos: number[]
}

export function yyrecordsOf({ log, text, skips, isLast }: YYChunk): YYRecords {
  const records: YYRecords = { words: [], levels: [], lower: [], froms: [], tos: [] }
  const add = (word: number, level: number, from: number, to: number): void => {
    let lower = records.levels.length - 1
    while (lower >= 0 && records.levels[lower]! >= level) lower = records.lower[lower]!
    records.lower.push(lower)
    records.words.push(word)
    records.levels.push(level)
    records.froms.push(from)
    records.tos.push(to)
  }
  // What is passed over waits for the reductions that the next token causes, or a node would end with it.
  let waiting: [word: number, from: number, to: number][] = []
  const addWaiting = (): void => {
    for (const [word, from, to] of waiting) add(word, YY_FAR, from, to)
    waiting = []
  }
  let skip = 0
  const findComments = (from: number, end: number): void => {
    while (from < end) {
      const code = text.charCodeAt(from)
      if (code === 32 || code === 10) {
        from++
        continue
      }
      while (skips[skip]! <= from) skip++
      const to = Math.min(skips[skip] ?? end, end)
      const rest = text.slice(from, to).trimStart()
      if (rest) waiting.push([YY_COMMENT, to - rest.length, to - rest.length + rest.trimEnd().length])
      from = to
    }
  }

  let slot = 0
  let leafEnd = 0
  let tokenEnd = 0
  for (let at = 0; at < log.length;) {
    const word = log[at++]!
    const reduction = word - YY_REDUCED * yynames.length
    if (reduction >= 0) {
      slot += 1 - yylengths[reduction]!
      add(word, 2 * slot + yyappends[reduction]!, tokenEnd, tokenEnd)
      continue
    }
    const from = leafEnd + log[at++]!
    findComments(leafEnd, from)
    leafEnd = from + log[at++]!
    if (word >= YY_DROPPED * yynames.length) waiting.push([word, from, leafEnd])
    else if (word === YY_END) add(word, 2 * ++slot, tokenEnd, tokenEnd)
    else {
      if (waiting.length > 0) addWaiting()
      add(word, 2 * ++slot, from, (tokenEnd = leafEnd))
    }
  }
  if (isLast) findComments(leafEnd, text.length)
  addWaiting()
  return records
}

/** Whether a record is one of the tree's leaves. The end token is none. */
export function yyisLeaf(word: number): boolean {
  return word !== YY_END && word < YY_REDUCED * yynames.length
}
