// From a call of `parse` to its result: opens the input, runs the loop, and deals with its errors.

import { yyfallBackAgain } from './ask.js'
import { yycleanUp } from './discard.js'
import { yycallLex, yyopenText } from './emitted.js'
import { yycreateError, yyreport, yyreportCustom, yytranslate, yyunexpected } from './errors.js'
import { yyexpectedSymbols } from './expected.js'
import { yyuses } from './features.js'
import { yydropSplit, yyexpectedGlr, yyrunGlr } from './glr/run.js'
import { yyinterpret } from './interpret.js'
import { yyrun } from './loop.js'
import { YY_ABORTED, YY_ACCEPTED, YY_EXHAUSTED, YY_STUCK, YY_WAITING, type YYParser } from './parser.js'
import { yyfirstOffset } from './positions.js'
import { yyrecover } from './recovery.js'
import { yyexpectedRemembering } from './remember.js'
import { yydestroyQueued, yyrepair } from './repair/mend.js'
import { yyreleaseStack, yysetUp, yycreateParser } from './set-up.js'
import { yyopenLexer, yyopenTokens } from './token-input.js'
import type { YYInputToken, YYOptions, YYResult, YYSyntaxError, YYValue } from './types.js'
import { YY_ERROR } from './vocabulary.js'

export type YYSource = string | Iterable<YYInputToken>

export function yyopen(source: YYSource, options?: YYOptions, params?: YYValue): YYParser {
  const parser = yycreateParser(options, params)
  if (typeof source === 'string') {
    parser.text = source
    parser.cursor = yyfirstOffset(source)
    if (yyuses.opensText) yyopenText(parser)
    else if (yyuses.lexFunction) yyopenLexer(parser, yycallLex(parser))
    else if (!yyuses.scanner) throw new TypeError('this grammar has no scanner, so it parses tokens, not text')
  } else if (!source?.[Symbol.iterator] || ArrayBuffer.isView(source)) {
    throw new TypeError('the input is neither text nor tokens')
  } else yyopenTokens(parser, source)
  return parser
}

export function yyparseAll(source: YYSource, options?: YYOptions, params?: YYValue): YYValue {
  const parser = yyopen(source, options, params)
  yysetUp(parser)
  if (yydrive(parser) !== YY_ACCEPTED) throw parser.firstError
  if (yyuses.emptyRules) yyreleaseStack(parser)
  return parser.result
}

export function yytryParseAll(source: YYSource, options?: YYOptions, params?: YYValue): YYResult<YYValue> {
  const errors: YYSyntaxError[] = []
  const parser = yyopen(source, { ...options, onError: (error) => errors.push(error) }, params)
  yysetUp(parser)
  const status = yydrive(parser)
  if (yyuses.emptyRules) yyreleaseStack(parser)
  if (status === YY_ACCEPTED) return { ok: true, value: parser.result, errors }
  errors[0] = parser.firstError!
  return { ok: false, errors: errors as [YYSyntaxError] }
}

/** Runs the parse loop, through any errors, until the parse is accepted, has failed, or has to wait for input. */
export function yydrive(parser: YYParser): number {
  let status = 0
  try {
    for (;;) {
      if (yyuses.ownLoop) status = yyrun(parser)
      else if (yyuses.splits) status = yyrunGlr(parser)
      else status = yyinterpret(parser)
      if (status <= YY_WAITING) return status
      if (yyuses.repair && status === YY_STUCK && yyrepair(parser)) continue

      if (status === YY_EXHAUSTED) {
        const reason = `${yytranslate(parser, 'memory exhausted')} (maxDepth is ${parser.maxDepth})`
        yyreport(parser, yycreateError(parser, reason))
      }
      // A scanner that returns `error` has reported it already.
      const isUnexpected = status === YY_STUCK && parser.symbol !== YY_ERROR
      if (yyuses.recovery ? isUnexpected && !parser.quiet : isUnexpected) {
        if (yyuses.macros) parser.errorCount++
        const error = yyunexpected(parser, parser.symbol, yyexpected(parser))
        if (yyuses.customReport) yyreportCustom(parser, error)
        else yyreport(parser, error)
      }
      if (yyuses.recovery && yyrecover(parser, status)) {
        if (yyuses.fallback) yyfallBackAgain(parser, status)
        continue
      }

      // A parse can fail with nothing reported, and must still have an error to throw.
      const reason = yyuses.macros && status === YY_ABORTED ? 'parse aborted' : 'syntax error'
      parser.firstError ??= yycreateError(parser, yytranslate(parser, reason))
      return status
    }
  } finally {
    if (status !== YY_WAITING) {
      if (yyuses.trace || yyuses.destructors) yyfinish(parser, status)
      parser.iterator?.return?.()
    }
  }
}

/** Every token that could have come in place of the one read ahead. */
export const yyexpected: (parser: YYParser) => number[] = yyuses.splits
  ? yyexpectedGlr
  : yyuses.recovery
    ? yyexpectedRemembering
    : yyexpectedSymbols

/** Discards all that is left when the parse is over, however it ended. */
export function yyfinish(parser: YYParser, status: number): void {
  if (yyuses.splits) yydropSplit(parser)
  yycleanUp(parser, status)
  if (yyuses.repair && yyuses.destructors) yydestroyQueued(parser)
}
