// The exports that look at a text without making a value of it.
import { yydrive, yyexpected, yyfinish, yyopen, type YYSource } from './drive.js'
import { yynames, yytypes } from './emitted.js'
import { yyunexpected } from './errors.js'
import { yyuses } from './features.js'
import { yyfollow, yystartFollowing } from './follow.js'
import { YY_STARVED, yyunset } from './input.js'
import { yytokenLocation } from './locators.js'
import { YY_WAITING } from './parser.js'
import { yytokenText } from './positions.js'
import { yysetUp } from './set-up.js'
import type { YYExpectedToken, YYOptions, YYOutputToken, YYValue } from './types.js'
import { YY_END, YY_INVALID, yydescribeToken } from './vocabulary.js'

export function* yytokensOf(source: string, params?: YYValue): Generator<YYOutputToken, void> {
  const input = yyopen(source, {}, params)
  if (yyuses.scannerAsks) yystartFollowing(input)
  try {
    for (;;) {
      input.value = yyunset
      input.location = undefined
      const symbol = input.read(input)
      if (symbol === YY_END) return
      if (symbol === YY_INVALID) throw yyunexpected(input, symbol, [])
      if (yyuses.scannerAsks) yyfollow(input, symbol)
      const text = yytokenText(input) ?? ''
      const value = yyuses.lexeme ? input.lexeme!.value : input.value === yyunset ? text : input.value
      yield {
        type: yytypes[symbol]![0],
        name: yynames[symbol]!,
        text,
        value,
        location: yytokenLocation(input),
      }
    }
  } finally {
    input.iterator?.return?.()
  }
}

/** Parses `source` as if more were to come. Nothing can follow a text that has an error from which it cannot recover. */
export function yyexpectedAfterAll(source: YYSource, options?: YYOptions, params?: YYValue): YYExpectedToken[] {
  const parser = yyopen(source, { ...options, onError() {} }, params)
  yysetUp(parser)
  if (yyuses.endRules) parser.isUnfinished = true
  const { read } = parser
  parser.read = () => {
    const symbol = read(parser)
    return symbol === YY_END ? YY_STARVED : symbol
  }
  if (yydrive(parser) !== YY_WAITING) return []
  const symbols = yyexpected(parser)
  if (yyuses.trace || yyuses.destructors) yyfinish(parser, YY_WAITING)
  return symbols.map(yydescribeToken)
}
