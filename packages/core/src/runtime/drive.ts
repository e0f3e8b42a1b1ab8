import { yycreateError, yyreport, yytranslate, yyunexpected } from './errors.js'
import { yycreateInput, type YYInput } from './input.js'
import {
  YY_ABORTED,
  YY_ACCEPTED,
  YY_EXHAUSTED,
  YY_STUCK,
  YY_WAITING,
  yycreateParser,
  yymaxDepth,
  type YYGrammar,
  type YYParser,
} from './parser.js'
import { yycanShift } from './tables.js'
import { yyopenTokens } from './token-input.js'
import type { YYInputToken, YYOptions, YYResult, YYSyntaxError, YYValue } from './types.js'
import { YY_ERROR } from './vocabulary.js'

export type YYSource = string | Iterable<YYInputToken>

export function yyopen(grammar: YYGrammar, source: YYSource, params: YYValue, options?: YYOptions): YYInput {
  const isText = typeof source === 'string'
  const input = yycreateInput(grammar, isText ? source : '', params, options)
  if (isText) grammar.openText!(input)
  else if (!source?.[Symbol.iterator] || ArrayBuffer.isView(source))
    throw new TypeError('the input is neither text nor tokens')
  else yyopenTokens(input, source)
  return input
}

/** The `openText` of a grammar without a scanner. */
export function yyrefuseText(): never {
  throw new TypeError('this grammar has no scanner, so it parses tokens, not text')
}

export function yyparseAll(grammar: YYGrammar, source: YYSource, params: YYValue, options?: YYOptions): YYValue {
  const parser = yycreateParser(grammar, yyopen(grammar, source, params, options))
  if (yydrive(parser) !== YY_ACCEPTED) throw parser.input.firstError
  return parser.result
}

export function yytryParseAll(
  grammar: YYGrammar,
  source: YYSource,
  params: YYValue,
  options?: YYOptions,
): YYResult<YYValue> {
  const errors: YYSyntaxError[] = []
  const input = yyopen(grammar, source, params, { ...options, onError: (error) => errors.push(error) })
  const parser = yycreateParser(grammar, input)
  if (yydrive(parser) === YY_ACCEPTED) return { ok: true, value: parser.result, errors }
  return { ok: false, errors: [input.firstError!, ...errors.slice(1)] }
}

/** Runs the parse loop, through any errors, until the parse is accepted, is aborted, or has to wait for input. */
export function yydrive(parser: YYParser): number {
  const { grammar, input } = parser
  let status = 0
  try {
    do {
      // An action may throw, and then the last round's status must not count.
      status = 0
      status = grammar.run(parser)
      if (status <= YY_WAITING) return status
      if (status === YY_EXHAUSTED) {
        const reason = `${yytranslate(input, 'memory exhausted')} (maxDepth is ${yymaxDepth(input)})`
        yyreport(input, yycreateError(input, reason))
      } else if (status === YY_STUCK && !parser.quiet && parser.symbol !== YY_ERROR) {
        parser.errorCount++
        const error = yyunexpected(input, parser.symbol, (grammar.expected ?? yyexpectedSymbols)(parser))
        ;(grammar.report ?? yyreport)(input, error)
      }
    } while (grammar.recover?.(parser, status))
    input.firstError ??= yycreateError(
      input,
      yytranslate(input, status === YY_ABORTED ? 'parse aborted' : 'syntax error'),
    )
    return YY_ABORTED
  } finally {
    if (status !== YY_WAITING) {
      grammar.cleanUp?.(parser, status)
      input.iterator?.return?.()
    }
  }
}

/** Every token that could have come in place of the one read ahead. */
export function yyexpectedSymbols(parser: YYParser, canShift = yycanShift): number[] {
  const { grammar, states, log } = parser
  const swap = (entry: number): void => {
    const slot = log[entry]!
    ;[states[slot], log[entry + 1]] = [log[entry + 1]!, states[slot]!]
  }
  const expected: number[] = []
  let entry = log.length
  while (entry > 0) swap((entry -= 2))
  for (let symbol = 0; symbol < grammar.tokenCount; symbol++) {
    if (symbol !== YY_ERROR && canShift(grammar, states, parser.markTop, parser.markState, symbol))
      expected.push(symbol)
  }
  for (; entry < log.length; entry += 2) swap(entry)
  return expected
}
