import { yyact, yylocator, yyrules } from '../emitted.js'
import type { YYParser } from '../parser.js'
import type { YYEdge, YYNode, YYReading } from './graph.js'
import { yyrestoreSlot } from './resolve.js'

/** How far below its own symbols a predicate can see. Every rule is shorter in practice. */
const YY_PREDICATE_REACH = 64

/**
 * Runs a `%?{ }` predicate at once, on a stack made for it. As in Bison, it sees the values of
 * tokens and of what was reduced before the split; a deferred symbol has none yet.
 */
export function yypassesPredicate(parser: YYParser, { reduction, children }: YYReading, below: YYNode): boolean {
  const edges: YYEdge[] = []
  let floor = below
  for (; floor.slot < 0 && edges.length < YY_PREDICATE_REACH; floor = floor.edges[0]!.below)
    edges.unshift(floor.edges[0]!)

  const to = Math.max(floor.slot + 1, 1)
  const from = Math.max(to - YY_PREDICATE_REACH, 0)
  const { values, starts, ends, top, state, symbol, quiet, errorCount, result } = parser
  Object.assign(parser, { values: values.slice(from, to), starts: starts.slice(from, to), ends: ends.slice(from, to) })
  try {
    let last = to - from - 1
    for (const edge of [...edges, ...children]) {
      const slot = edge.below.slot + 1
      const isDeterministic = edge.readings.length === 0 && !edge.token
      const saved = isDeterministic ? { ...edge, value: values[slot], start: starts[slot]!, end: ends[slot]! } : edge
      yyrestoreSlot(parser, saved, ++last)
    }
    const slot = last - children.length + 1
    yylocator.cover(parser, last + 1, slot, children.length)
    return yyact(parser, yyrules[reduction]!, slot) === 0
  } finally {
    // What the predicate did to the input holds for every stack; what it did to this one is
    // forgotten.
    Object.assign(parser, { values, starts, ends, top, state, symbol, quiet, errorCount, result })
  }
}
