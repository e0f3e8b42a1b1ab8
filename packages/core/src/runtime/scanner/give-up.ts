// What ends a scan that would never end by itself.
import { yyreporter, yytranslate } from '../errors.js'
import type { YYInput } from '../input.js'
import { YY_ERROR } from '../vocabulary.js'
import type { YYScanInput } from './state.js'

/** Counts a match that may leave the scanner where it was. Returns whether there have been too many. */
export function yystandsStill(input: YYScanInput, offset: number): boolean {
  const standstill = (input.standstill ??= { offset, count: 0 })
  if (offset > standstill.offset) {
    standstill.offset = offset
    standstill.count = 0
  }
  return ++standstill.count > input.maxDepth
}

export function yygiveUpStandstill(input: YYInput): number {
  return yygiveUp(input, `${yytranslate(input, 'the scanner makes no progress')} (maxDepth is ${input.maxDepth})`)
}

/** Reports an error from which the parser must not recover, and returns the symbol to give it. */
export function yygiveUp(input: YYInput, reason: string): number {
  if (!input.hasGivenUp) yyreporter(input)(reason)
  input.hasGivenUp = true
  return YY_ERROR
}
