import { yyexpected, yygrammar, yyrun } from './emitted.js'
import { yycreateError, yyreport, yytranslate, yyunexpected } from './errors.js'
import { yyuses } from './features.js'
import { YY_ABORTED, YY_ACCEPTED, YY_EXHAUSTED, YY_STUCK, YY_WAITING, yycreateParser, type YYParser } from './parser.js'
import { yyfirstOffset } from './positions.js'
import { yyopenTokens } from './token-input.js'
import type { YYInputToken, YYOptions, YYResult, YYSyntaxError, YYValue } from './types.js'
import { YY_ERROR } from './vocabulary.js'

export type YYSource = string | Iterable<YYInputToken>

export function yyopen(source: YYSource, options?: YYOptions, params?: YYValue): YYParser {
  const parser = yycreateParser(options, params)
  if (typeof source === 'string') {
    parser.text = source
    parser.cursor = yyfirstOffset(source)
    yygrammar.openText?.(parser)
  } else if (!source?.[Symbol.iterator] || ArrayBuffer.isView(source)) {
    throw new TypeError('the input is neither text nor tokens')
  } else yyopenTokens(parser, source)
  return parser
}

/** The `openText` of a grammar without a scanner. */
export function yyrefuseText(): never {
  throw new TypeError('this grammar has no scanner, so it parses tokens, not text')
}

export function yyparseAll(source: YYSource, options?: YYOptions, params?: YYValue): YYValue {
  const parser = yyopen(source, options, params)
  yygrammar.setUp?.(parser)
  if (yydrive(parser) === YY_ACCEPTED) return parser.result
  throw parser.firstError
}

export function yytryParseAll(source: YYSource, options?: YYOptions, params?: YYValue): YYResult<YYValue> {
  const errors: YYSyntaxError[] = []
  const parser = yyopen(source, { ...options, onError: (error) => errors.push(error) }, params)
  yygrammar.setUp?.(parser)
  if (yydrive(parser) === YY_ACCEPTED) return { ok: true, value: parser.result, errors }
  errors[0] = parser.firstError!
  return { ok: false, errors: errors as [YYSyntaxError] }
}

/** Runs the parse loop, through any errors, until the parse is accepted, has failed, or has to wait for input. */
export function yydrive(parser: YYParser): number {
  let status = 0
  try {
    for (;;) {
      // An action may throw, and then the last round's status must not count.
      if (yyuses.recovery) status = 0
      status = yyrun(parser)
      if (status <= YY_WAITING) return status
      if (status === YY_EXHAUSTED) {
        const reason = `${yytranslate(parser, 'memory exhausted')} (maxDepth is ${parser.maxDepth})`
        yyreport(parser, yycreateError(parser, reason))
      }
      let isNews = status === YY_STUCK && parser.symbol !== YY_ERROR
      if (yyuses.recovery) isNews &&= !parser.quiet
      if (isNews) {
        if (yyuses.macros) parser.errorCount++
        let report = yyreport
        report = yygrammar.report ?? report
        report(parser, yyunexpected(parser, parser.symbol, yyexpected(parser)))
      }
      if (yyuses.recovery && yygrammar.recover?.(parser, status)) continue
      // A parse can fail with nothing reported, and must still have an error to throw.
      let reason = 'syntax error'
      if (status === YY_ABORTED) reason = 'parse aborted'
      parser.firstError ??= yycreateError(parser, yytranslate(parser, reason))
      return status
    }
  } finally {
    if (yyuses.discards && status !== YY_WAITING) yygrammar.cleanUp?.(parser, status)
    if (status !== YY_WAITING) parser.iterator?.return?.()
  }
}
