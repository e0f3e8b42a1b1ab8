// `yylloc` is no variable: each use of it becomes one of these calls, so that it costs nothing
// where it is not used.
import type { YYInput } from '../input.js'
import { yylocate, yyposition } from '../positions.js'
import type { YYLocation, YYValue } from '../types.js'

/** For `yylloc.start` and `yylloc.end`, which are the input's own fields, so that they can be changed. */
export function yymatchLocation(input: YYInput): YYLocation {
  const { start, end } = input
  // A position may be shared with other tokens.
  input.start = typeof start === 'number' ? yyposition(input, start) : { ...start }
  input.end = typeof end === 'number' ? yyposition(input, end) : { ...end }
  return input as YYLocation
}

/** For `yylloc` as a whole. */
export function yylocationSlot(input: YYInput): { location: YYLocation } {
  return {
    get location() {
      return yylocate(input, input.start, input.end)
    },
    set location({ start, end }) {
      input.start = start
      input.end = end
    },
  }
}

/** For a `yylloc` of the user's own type. It starts as the place of the match. */
export function yycustomLocationSlot<Location>(input: YYInput): { location: Location } {
  input.location ??= yylocate(input, input.start, input.end)
  return input as { location: YYValue }
}
