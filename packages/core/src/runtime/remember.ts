import { yynames } from './emitted.js'
import { yyexpectedSymbols } from './expected.js'
import type { YYParser } from './parser.js'
import { yycanShift } from './tables.js'

interface YYRememberingParser extends YYParser {
  /** What trying tokens on a stack has shown: by depth, then by state and token. */
  verdicts?: { states: number[]; byDepth: (Map<number, boolean> | undefined)[] }
}

/**
 * `yyexpectedSymbols` for a parser that recovers. In a right-recursive list, trying a token can reduce the whole
 * stack, and would again for each error; so what was found is kept while the stack beneath it stays the same.
 */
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
    const passed: [depth: number, key: number][] = []
    const verdict = yycanShift(states, top, state, symbol, (depth, state) => {
      const key = state * yynames.length + symbol
      passed.push([depth, key])
      return byDepth[depth]?.get(key)
    })
    for (const [depth, key] of passed) (byDepth[depth] ??= new Map()).set(key, verdict)
    return verdict
  })
}
