import { yydprecs, yylocator, yymergers, yyrules, yystateSymbols, yysymbolNames } from '../emitted.js'
import { yycreateError, yytranslate } from '../errors.js'
import { yyuses } from '../features.js'
import type { YYParser } from '../parser.js'
import type { YYSyntaxError } from '../types.js'
import type { YYEdge, YYReading } from './graph.js'

/**
 * The readings of a symbol whose actions are to run, or nothing if the grammar does not say. The
 * highest `%dprec` wins, where all have one; those that remain must name the same `%merge`. As in
 * Bison, the last one met comes first.
 */
export function yychooseReadings(readings: YYReading[]): YYReading[] | undefined {
  if (readings.length === 1) return readings
  const dprecOf = ({ reduction }: YYReading): number => yydprecs[yyrules[reduction]!]!
  const mergerOf = ({ reduction }: YYReading): number => yymergers[yyrules[reduction]!]!
  const highest = readings.reduce((dprec, reading) => Math.max(dprec, dprecOf(reading)), 0)
  if (highest > 0 && !readings.every(dprecOf)) return undefined
  const best = readings.filter((reading) => dprecOf(reading) === highest).reverse()
  if (yyuses.merges) best.sort((a, b) => (b.time ?? 0) - (a.time ?? 0))
  const merger = mergerOf(best[0]!)
  return best.length === 1 || (merger && best.every((reading) => mergerOf(reading) === merger)) ? best : undefined
}

/** Shows two of a symbol's readings, at the text that it covers. */
export function yyambiguityError(parser: YYParser, edge: YYEdge): YYSyntaxError {
  const { starts, ends } = parser
  const readings = edge.readings
    .slice()
    .sort((a, b) => yydprecs[yyrules[b.reduction]!]! - yydprecs[yyrules[a.reduction]!]!)
  const lines = readings.slice(0, 2).map((reading, index) => `\n  ${index + 1}. ${yydrawReading(edge, reading)}`)

  const slot = parser.top + 1
  const leaves = [yyouterLeaf(edge, false), yyouterLeaf(edge, true)]
  leaves.forEach((leaf, index) => {
    starts[slot + index] = leaf?.start ?? 0
    ends[slot + index] = leaf?.end ?? 0
  })
  yylocator.cover(parser, slot, slot, leaves[0] ? 2 : 0)
  return yycreateError(
    parser,
    `${yytranslate(parser, 'syntax is ambiguous')}:${lines.join('')}`,
    yylocator.at(parser, slot),
  )
}

/** As `stmt(expr(ID) ';')`, with `…` for what lies too deep or too far. */
function yydrawReading(root: YYEdge, rootReading: YYReading): string {
  let room = 60
  const draw = (edge: YYEdge, reading: YYReading | undefined, depth: number): string => {
    const name = yysymbolNames[yystateSymbols[edge.state]!]!
    if (!reading) return name
    if (depth > 8 || room-- < 0) return `${name}(…)`
    return `${name}(${reading.children.map((child) => draw(child, child.readings[0], depth + 1)).join(' ')})`
  }
  return draw(root, rootReading, 0)
}

/** A symbol's first reading was made from older edges only, so following those cannot go round in a circle. */
function yyouterLeaf(edge: YYEdge, isLast: boolean): YYEdge | undefined {
  for (const pending = [edge]; pending.length > 0;) {
    const next = pending.pop()!
    const children = next.readings[0]?.children
    if (!children) return next
    pending.push(...(isLast ? children : children.slice().reverse()))
  }
  return undefined
}
