// In a right-recursive list, trying a token can reduce the whole stack, and would again for each
// question. So what was found is kept while the stack beneath it stays the same.
import { yynames } from './emitted.js'
import { yyexpectedSymbols } from './expected.js'
import type { YYParser, YYVerdicts } from './parser.js'
import { yycanShift } from './tables.js'

interface YYRememberingParser extends YYParser {
  /** Those found at errors, and the stack that they were found on. */
  verdicts?: { states: number[]; byDepth: YYVerdicts }
}

/** A few steps are quicker to make again than to look up, so a trial is noted only once in so many slots. */
const YY_NOTED_EVERY = 16

export function yycanShiftRemembering(
  verdicts: YYVerdicts,
  states: number[],
  top: number,
  state: number,
  symbol: number,
): boolean {
  let passed: [depth: number, key: number][] | undefined
  let lastBand = Math.floor(top / YY_NOTED_EVERY) - 1
  const verdict = yycanShift(states, top, state, symbol, (depth, state) => {
    const band = Math.floor(depth / YY_NOTED_EVERY)
    if (band >= lastBand) return undefined
    lastBand = band
    const key = state * yynames.length + symbol
    ;(passed ??= []).push([depth, key])
    return verdicts[depth]?.get(key)
  })
  if (passed) for (const [depth, key] of passed) (verdicts[depth] ??= new Map()).set(key, verdict)
  return verdict
}

/** `yyexpectedSymbols` for a parser that recovers, and so may be asked many times. */
export function yyexpectedRemembering(parser: YYRememberingParser): number[] {
  const { states: known, byDepth } = (parser.verdicts ??= { states: [], byDepth: [] })
  let isCompared = false
  return yyexpectedSymbols(parser, (states, top, state, symbol) => {
    if (!isCompared) {
      let same = 0
      for (const end = Math.min(top, known.length); same < end && known[same] === states[same];) same++
      byDepth.length = Math.min(byDepth.length, same + 1)
      for (known.length = same; same < top; same++) known.push(states[same]!)
      isCompared = true
    }
    return yycanShiftRemembering(byDepth, states, top, state, symbol)
  })
}
