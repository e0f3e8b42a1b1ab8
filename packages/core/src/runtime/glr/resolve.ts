import { yyunsettle } from '../ask.js'
import { yydestroy, yymerge, yymergers, yypredicates, yyrules, yystateSymbols } from '../emitted.js'
import { yyreport } from '../errors.js'
import { yyuses } from '../features.js'
import { yyreduce } from '../interpret.js'
import { YY_ABORTED, type YYParser } from '../parser.js'
import { yyambiguityError, yychooseReadings } from './ambiguity.js'
import { yyreadingsOf, type YYEdge, type YYLookahead, type YYNode, type YYReading } from './graph.js'

export interface YYMergingParser extends YYParser {
  /** How many of the symbols whose deferred actions are running have several readings. */
  openMerges?: number
}

/** A symbol whose readings are being run: which one, and how many of its children are on the stack. */
interface YYFrame {
  edge: YYEdge
  readings: YYReading[]
  reading: number
  child: number
}

/**
 * Makes the stack under `top` the parser's own, by playing its deferred reductions on the real
 * stack, where actions, locations and traces work as ever. `leaves` gains the symbols taken off
 * that stack. Returns 0, or why it stopped.
 */
export function yyresolveStack(parser: YYMergingParser, top: YYNode, splitNode: YYNode, leaves: YYEdge[]): number {
  const path: YYEdge[] = []
  let floor = top
  // A node's first edge leads to an older node.
  for (; floor.slot < 0; floor = floor.edges[0]!.below) path.push(floor.edges[0]!)

  for (let node = splitNode; node.slot > floor.slot; node = node.edges[0]!.below) {
    leaves.push(yysaveSlot(parser, node.edges[0]!, node.slot))
  }
  parser.openMerges = 0
  parser.top = floor.slot
  if (yyuses.asks) yyunsettle(parser, floor.slot)
  parser.state = floor.state
  for (const edge of path.reverse()) {
    const status = yyevaluate(parser, edge)
    if (status) return status
  }
  return 0
}

export function yysaveSlot({ values, starts, ends }: YYParser, edge: YYEdge, slot: number): YYEdge {
  edge.value = values[slot]
  edge.start = starts[slot]!
  edge.end = ends[slot]!
  return edge
}

export function yyrestoreSlot({ values, starts, ends }: YYParser, edge: YYEdge, slot: number): void {
  values[slot] = edge.value
  starts[slot] = edge.start
  ends[slot] = edge.end
}

/** Pushes a symbol, after running what it needs: each reading once, however many others share it. */
function yyevaluate(parser: YYMergingParser, root: YYEdge): number {
  const frames: YYFrame[] = []
  for (let next: YYEdge | undefined = root; next || frames.length > 0;) {
    let frame = frames[frames.length - 1]
    if (next && yyhasValue(next, frame)) {
      parser.states[parser.top] = parser.state
      parser.state = next.state
      yyrestoreSlot(parser, next, ++parser.top)
      ;(next.token ?? next).phase = 'done'
    } else if (next) {
      // A symbol that is part of itself has endless readings.
      const readings: YYReading[] | undefined =
        next.phase === 'running' ? undefined : yychooseReadings(yyreadingsOf(next))
      if (!readings) {
        yyreport(parser, yyambiguityError(parser, next))
        return yyabandon(parser, frames, YY_ABORTED)
      }
      next.phase = 'running'
      if (readings.length > 1) parser.openMerges!++
      frames.push((frame = { edge: next, readings, reading: 0, child: 0 }))
    } else {
      const status = yyfinishReading(parser, frame!)
      if (status) return yyabandon(parser, frames, status)
      if (frame!.edge.phase === 'done' && frames.pop()!.readings.length > 1) parser.openMerges!--
      frame = frames[frames.length - 1]
    }
    next = frame?.readings[frame.reading]!.children[frame.child++]
  }
  return 0
}

/** Destroys the values that were waiting to be merged with a reading that will not come. */
function yyabandon(parser: YYParser, frames: readonly YYFrame[], status: number): number {
  for (const { edge, reading } of frames) if (reading > 0) yydestroyEdge(parser, edge)
  return status
}

export function yydestroyEdge(parser: YYParser, edge: YYEdge): void {
  yyrestoreSlot(parser, edge, parser.top + 2)
  if (yyuses.destructors) yydestroy(parser, yystateSymbols[edge.state]!, parser.top + 2)
}

function yyswapLookahead(parser: YYParser, { symbol, value }: YYLookahead): YYLookahead {
  const current = { symbol: parser.symbol, value: parser.value }
  parser.symbol = symbol
  parser.value = value
  return current
}

/** A mid-rule action reads the symbols to its left, so its value holds only where those are the same. */
function yyhasValue(edge: YYEdge, parent: YYFrame | undefined): boolean {
  if (edge.readings.length === 0) return true
  if (!parent || edge.readings[0]!.children.length > 0) return edge.phase === 'done'
  const context = parent.readings[parent.reading]!.children.slice(0, parent.child - 1)
  const isSame = context.every((left, index) => left === edge.context?.[index])
  edge.context = context
  return edge.phase === 'done' && isSame
}

/** Reduces the reading whose children are on the stack, and merges its value with those before it. */
function yyfinishReading(parser: YYParser, frame: YYFrame): number {
  const { edge, readings } = frame
  const { reduction, lookahead } = readings[frame.reading]!
  const rule = yyrules[reduction]!
  const current = yyswapLookahead(parser, lookahead!)
  const status = yyreduce(parser, reduction, !yypredicates.includes(rule))
  yyswapLookahead(parser, current)
  if (status) return status

  const values = parser.values
  const top = parser.top
  if (yyuses.merges && frame.reading > 0) values[top] = yymerge(yymergers[rule]!, edge.value, values[top])
  yysaveSlot(parser, edge, top)
  frame.child = 0
  if (++frame.reading === readings.length) edge.phase = 'done'
  else parser.state = parser.states[--parser.top]!
  return 0
}
