// The exports that look at a text without making a value of it.
import { yydrive, yyexpectedSymbols, yyopen, type YYSource } from './drive.js'
import { yyunexpected } from './errors.js'
import { YY_STARVED } from './input.js'
import { yytokenLocation } from './locators.js'
import { YY_WAITING, yycreateParser, type YYGrammar } from './parser.js'
import { yytokenText } from './positions.js'
import type { YYExpectedToken, YYOptions, YYOutputToken, YYValue } from './types.js'
import { YY_END, YY_INVALID } from './vocabulary.js'

export function* yytokensOf(grammar: YYGrammar, source: string, params: YYValue): Generator<YYOutputToken, void> {
  const input = yyopen(grammar, source, params)
  // A scanner does not set the value of a token that the parser never reads.
  const unset = {}
  try {
    for (;;) {
      input.value = unset
      input.location = undefined
      const symbol = input.read(input)
      if (symbol === YY_END) return
      if (symbol === YY_INVALID) throw yyunexpected(input, symbol, [])
      const text = yytokenText(input) ?? ''
      const value = input.value === unset ? text : input.value
      yield {
        type: grammar.types[symbol]![0],
        name: grammar.names[symbol]!,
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
export function yyexpectedAfterAll(
  grammar: YYGrammar,
  literals: Record<number, string>,
  source: YYSource,
  params: YYValue,
  options?: YYOptions,
): YYExpectedToken[] {
  const input = yyopen(grammar, source, params, { ...options, onError() {} })
  const parser = yycreateParser(grammar, input)
  const { read } = input
  input.read = () => {
    const symbol = read(input)
    return symbol === YY_END ? YY_STARVED : symbol
  }
  if (yydrive(parser) !== YY_WAITING) return []
  const symbols = (grammar.expected ?? yyexpectedSymbols)(parser)
  grammar.cleanUp?.(parser, YY_WAITING)
  return symbols.map((symbol) => {
    const literal = literals[symbol]
    return { type: grammar.types[symbol]![0], name: grammar.names[symbol]!, ...(literal !== undefined && { literal }) }
  })
}
