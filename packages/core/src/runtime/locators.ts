import type { YYInput } from './input.js'
import type { YYLocator } from './parser.js'
import { yylocate } from './positions.js'
import type { YYLocation, YYValue } from './types.js'

/** Only the two ends are kept, and mostly as bare offsets. */
export const yypointLocator: YYLocator = {
  token({ start, end, starts, ends }, slot) {
    starts[slot] = start
    ends[slot] = end
  },
  cover({ starts, ends }, slot, first, length) {
    const end = ends[first + length - 1]!
    starts[slot] = length ? starts[first]! : end
    ends[slot] = end
  },
  at: (parser, slot) => yylocate(parser, parser.starts[slot]!, parser.ends[slot]!),
}

/**
 * Locations of the user's type are kept whole, in `starts`. `merge` is the grammar's
 * `YYLLOC_DEFAULT`: it gets the location before the rule's symbols and then theirs, and how many
 * they are.
 */
export function yyobjectLocator(merge: (rhs: YYValue[], length: number) => YYValue): YYLocator {
  return {
    token(parser, slot) {
      parser.starts[slot] = yytokenLocation(parser)
    },
    cover({ starts }, slot, first, length) {
      starts[slot] = merge(starts.slice(first - 1, first + length), length)
    },
    at: ({ starts }, slot) => starts[slot],
  }
}

export function yymergeLocations(rhs: YYLocation[], length: number): YYLocation {
  return length ? { ...rhs[1]!, end: rhs[length]!.end } : { ...rhs[0]!, start: rhs[0]!.end }
}

export function yytokenLocation(input: YYInput): YYValue {
  return input.location ?? yylocate(input, input.start, input.end)
}

/** For an action that changes a position in place: positions are shared with the locations of other symbols. */
export function yycopyLocation(location: YYLocation): YYLocation {
  return { ...location, start: { ...location.start }, end: { ...location.end } }
}
