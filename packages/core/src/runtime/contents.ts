// Destructors for `x*`, `x?` and groups. Each value inside takes the slot of the whole in its turn.
import { yydestroy } from './emitted.js'
import type { YYParser } from './parser.js'
import type { YYValue } from './types.js'

/** Destroys the members of the array in a slot, each as the symbol that `symbolAt` gives, if any. The last goes first. */
export function yydestroyEach(parser: YYParser, slot: number, symbolAt: (index: number) => number | undefined): void {
  const whole: YYValue[] = parser.values[slot]
  for (let index = whole.length - 1; index >= 0; index--) {
    const symbol = symbolAt(index)
    if (symbol === undefined) continue
    parser.values[slot] = whole[index]
    yydestroy(parser, symbol, slot)
  }
  parser.values[slot] = whole
}
