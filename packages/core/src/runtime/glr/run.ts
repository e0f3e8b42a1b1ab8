import { yyfallBack } from '../ask.js'
import { yyparkLookahead } from '../discard.js'
import {
  yyfirstReducing,
  yylhs,
  yymaxStacks,
  yynames,
  yypredicates,
  yyruleLines,
  yyrules,
  yystateNumbers,
  yyunsharedStates,
} from '../emitted.js'
import { yyexpectedSymbols } from '../expected.js'
import { yycreateError, yyreport } from '../errors.js'
import { yyuses } from '../features.js'
import { yyinterpret } from '../interpret.js'
import { YY_ABORTED, YY_NO_SYMBOL, YY_STUCK, YY_WAITING, type YYParser } from '../parser.js'
import { yyguardCycles } from '../progress.js'
import { yywatchToken } from '../values.js'
import { YY_ERROR } from '../vocabulary.js'
import { yyactionsOf } from './grammar.js'
import { yyaddEdge, yycreateNode, yyisLinear, type YYEdge, type YYNode, type YYReading } from './graph.js'
import { yycanShiftGlr, YYLevel, YY_READINGS_PER_STACK, type YYLevelObserver } from './level.js'
import { YYReplay, yyshiftStacks } from './order.js'
import { yypassesPredicate } from './predicate.js'
import { yydestroyEdge, yyresolveStack, yysaveSlot } from './resolve.js'
import type { YYGlrParser, YYSplit } from './split.js'

/** The GLR parse loop: the deterministic one, until it meets a conflict and again once a single stack is left. */
export function yyrunGlr(parser: YYParser): number {
  const glr = parser as YYGlrParser
  glr.expected = undefined
  for (;;) {
    if (!glr.split) {
      const status = yyinterpret(glr)
      const { state, symbol, top } = glr
      if (status !== YY_STUCK || symbol < 0 || symbol === YY_ERROR || yyactionsOf(state, symbol).length < 2)
        return status
      const root = yycreateNode(state, 0, top)
      const room = yymaxStacks * YY_READINGS_PER_STACK
      glr.split = { root, frontier: [root], stackCount: 1, room, stacks: [{ node: root }], leaves: [] }
    }
    const status = (yyuses.cycles && yyguardCycles(glr)) || yystepSplit(glr, glr.split)
    if (status) return status
  }
}

/** Takes every stack over one token. */
function yystepSplit(parser: YYGlrParser, split: YYSplit): number {
  const { tracer } = parser
  if (parser.symbol === YY_NO_SYMBOL) {
    tracer?.reading()
    if ((parser.symbol = parser.read(parser)) < 0) return YY_WAITING
    if (yyuses.fallback) parser.symbol = yyfallBack(parser, parser.symbol)
    tracer?.lookahead()
  }
  const level = new YYLevel(parser.states, parser.symbol, yyobserveLevel(parser, split))
  if (parser.symbol !== YY_ERROR) split.room = level.reduceFrom(split.frontier, split.room).room
  for (const { stack } of level.deadEnds) tracer?.line(`Stack ${stack} dies.`)

  const liveCount = level.shifts.reduce((count, { node }) => count + node.edges.length, 0)
  if (liveCount > yymaxStacks || split.room < 0) {
    yyreport(parser, yycreateError(parser, `too many readings at once (limit.glr-stacks is ${yymaxStacks})`))
    return YY_ABORTED
  }
  if (yyuses.merges && parser.symbol !== YY_ERROR) split.stacks = new YYReplay(split.stacks, level).run()
  if (level.shifts.length === 0) {
    // As Bison does, go on to the error with the last stack that died.
    parser.expected = yyexpectedGlr(parser)
    const ends = level.deadEnds.length > 0 ? level.deadEnds : split.frontier
    return (
      yyrejoin(
        parser,
        split,
        ends.reduce((last, node) => (node.stack >= last.stack ? node : last)),
      ) || YY_STUCK
    )
  }

  split.frontier = yyshiftAll(parser, split, level)
  if (yyuses.merges) split.stacks = yyshiftStacks(split.stacks, split.frontier)
  const isFinal = ({ state }: YYNode): boolean => state >= yyfirstReducing && yylhs[state - yyfirstReducing] === 0
  const [first, second] = split.frontier
  const survivor = split.frontier.find(isFinal) ?? (!second && yyisLinear(first!) ? first : undefined)
  return survivor ? yyrejoin(parser, split, survivor) : 0
}

function yyobserveLevel(parser: YYGlrParser, split: YYSplit): YYLevelObserver {
  const { tracer } = parser
  const lookahead = { symbol: parser.symbol, value: parser.value }
  return {
    split(stack) {
      tracer?.line(`Splitting off stack ${split.stackCount} from ${stack}.`)
      return split.stackCount++
    },
    allows(reading, below) {
      if (!yypredicates.includes(yyrules[reading.reduction]!) || yypassesPredicate(parser, reading, below)) return true
      tracer?.line(`Stack ${reading.stack} dies (predicate failure or explicit user error).`)
      return false
    },
    reduced(reading) {
      reading.lookahead = lookahead
    },
    ...(yyuses.trace && {
      trace(reading: YYReading, { state, readings: [first] }: YYEdge) {
        if (!tracer) return
        const { reduction, stack } = reading
        const rule = yyrules[reduction]!
        const reduced = `Reduced stack ${stack} by rule ${rule} (line ${yyruleLines[rule]})`
        tracer.line(`${reduced}; action deferred.  Now in state ${yystateNumbers[state]}.`)
        if (reading !== first) tracer.line(`Merging stack ${stack} into stack ${first!.stack}.`)
      },
    }),
  }
}

function yyshiftAll(parser: YYGlrParser, split: YYSplit, { shifts }: YYLevel): YYNode[] {
  const { symbol } = parser
  const slot = yyparkLookahead(parser)
  if (yyuses.watchesTokens) {
    parser.top++
    yywatchToken(parser, symbol)
    parser.top--
  }
  parser.tracer?.symbol('Shifting', symbol, slot)
  parser.symbol = YY_NO_SYMBOL
  if (yyuses.recovery && parser.quiet > 0) parser.quiet--

  const nodes = new Map<number | YYNode, YYNode>()
  const twins = shifts.map(({ action, stack, node }) => {
    const key = yyunsharedStates.includes(action) ? node : action
    if (!nodes.has(key)) nodes.set(key, yycreateNode(action, stack))
    return yysaveSlot(parser, yyaddEdge(nodes.get(key)!, node), slot)
  })
  split.leaves.push(twins[0]!)
  for (const twin of twins) twin.token = twins[0]!
  return [...nodes.values()]
}

function yyrejoin(parser: YYGlrParser, split: YYSplit, top: YYNode): number {
  const status = yyresolveStack(parser, top, split.root, split.leaves)
  if (status) yydropSplit(parser)
  else parser.tracer?.line('Returning to deterministic operation.')
  parser.split = undefined
  return status
}

/** Runs the destructors of the symbols that were waiting for a real stack, when they will not get one. */
export function yydropSplit(parser: YYParser): void {
  const glr = parser as YYGlrParser
  const leaves = glr.split?.leaves ?? []
  glr.split = undefined
  for (const leaf of leaves) if (leaf.phase !== 'done') yydestroyEdge(glr, leaf)
}

export function yyexpectedGlr(parser: YYParser): number[] {
  const { states, split, expected } = parser as YYGlrParser
  if (expected) return expected
  if (!split || split.frontier[0] === split.root) return yyexpectedSymbols(parser, yycanShiftGlr)
  const canShift = (symbol: number): boolean => new YYLevel(states, symbol).reduceFrom(split.frontier).shifts.length > 0
  return yynames.map((_, symbol) => symbol).filter((symbol) => symbol !== YY_ERROR && canShift(symbol))
}
