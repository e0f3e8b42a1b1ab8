// A syntax tree is the parser's log of its shifts and reductions, cut into chunks of a few hundred tokens. A chunk
// knows nothing of where it is, so the tree after an edit shares most of its chunks with the one before. A
// left-recursive list does not deepen the stack, and so needs no balancing.
import type { YYEdit } from '../repair/describe.js'
import { yysameScanner, type YYScannerState } from '../scanner/restart.js'

/**
 * A leaf takes three numbers of a log: its symbol plus one of these times the count of tokens, how far it starts after
 * the leaf before, and its length. A reduction takes one: its index plus `YY_REDUCED` times that count.
 */
export const YY_SHIFTED = 0
export const YY_MISSING = 1
export const YY_DROPPED = 2
export const YY_REDUCED = 3

/** The top of a stack that never changes, so that stacks share what is beneath. */
export interface YYSlot {
  readonly state: number
  readonly depth: number
  readonly below: YYSlot | undefined
}

/** All that the parse carries from one chunk to the next. */
export interface YYBoundary {
  readonly stack: YYSlot
  readonly scanner: YYScannerState
  /** The tokens since the last repair, as far as they count for the next. */
  readonly credit: number
}

/** A syntax error or a scanner's report. Its offsets count from the start of its chunk. */
export interface YYChunkError {
  /** The token at which the parser stopped, or what the scanner blamed. */
  symbol: number
  start: number
  end: number
  /** Only a report has this. */
  reason?: string
  expected: number[]
  /** There are none if the text cannot be ended. */
  edits: YYEdit[]
  /** How far before that token the repair has begun. */
  back: number
  /** The keywords since then, by how far before that token they start. The repair may have made them fall back. */
  keywords?: Map<number, number>
}

export interface YYChunk {
  readonly text: string
  readonly log: ArrayLike<number>
  readonly errors: readonly YYChunkError[]
  /** Where comments may start. */
  readonly skips: readonly number[]
  readonly isLast: boolean

  /** Its parse depends on this much text from its start, on the character before, and on this many slots. */
  readonly reach: number
  readonly reads: number
  /** How many slots it takes off the stack, before it puts its own there. */
  readonly pops: number
  readonly before: YYBoundary
  readonly after: YYBoundary

  /** What is worked out only when it is needed. Copies of a chunk share it. */
  readonly known: { lineStarts?: number[]; count?: number; floor?: number }
}

export function yypushStates(stack: YYSlot | undefined, states: number[]): YYSlot {
  for (const state of states) stack = { state, depth: stack ? stack.depth + 1 : 0, below: stack }
  return stack!
}

export function yypopSlots(stack: YYSlot, count: number): YYSlot {
  for (; count > 0; count--) stack = stack.below!
  return stack
}

/** The states of a stack from some depth up. */
export function yystatesOf(stack: YYSlot, from: number): number[] {
  const states: number[] = []
  for (let slot: YYSlot | undefined = stack; slot && slot.depth >= from; slot = slot.below) states.push(slot.state)
  return states.reverse()
}

export function yysameTop(one: YYSlot | undefined, other: YYSlot | undefined, count: number): boolean {
  if (count === Infinity && one!.depth !== other!.depth) return false
  for (; count > 0 && one !== other; count--) {
    if (!one || one.state !== other?.state) return false
    one = one.below
    other = other.below
  }
  return true
}

/** The chunk as it is after another boundary, if parsing its text from there would give the same. */
export function yyreuseChunk(chunk: YYChunk, boundary: YYBoundary): YYChunk | undefined {
  const { before, after, reads, pops } = chunk
  if (before === boundary) return chunk
  if (before.credit !== boundary.credit || !yysameScanner(before.scanner, boundary.scanner)) return undefined
  if (!yysameTop(before.stack, boundary.stack, reads)) return undefined
  if (yysameTop(before.stack, boundary.stack, Infinity)) return chunk
  const own = yystatesOf(after.stack, before.stack.depth - pops + 1)
  const stack = yypushStates(yypopSlots(boundary.stack, pops), own)
  return { ...chunk, before: boundary, after: { ...after, stack } }
}
