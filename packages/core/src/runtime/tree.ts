import { yygrammar, yynames } from './emitted.js'
import type { YYGrammar, YYParser } from './parser.js'
import { yytokenText } from './positions.js'
import type { YYTree } from './types.js'
import { YY_ERROR } from './vocabulary.js'

/** `api.actions tree`. */
export interface YYTreeGrammar extends YYGrammar {
  /** By rule. Mid-rule actions have no name, and leave no node. */
  ruleNames: readonly string[]
  ruleLengths: ArrayLike<number>
}

export function yyshiftLeaf(parser: YYParser, symbol: number): void {
  const { top } = parser
  const text = symbol === YY_ERROR ? '' : (yytokenText(parser) ?? '')
  parser.values[top] = {
    symbol: yynames[symbol]!,
    text,
    location: yygrammar.locator!.at(parser, top),
  } satisfies YYTree
}

export function yybuildNode(parser: YYParser, rule: number, slot: number): number {
  const { ruleNames, ruleLengths, locator } = yygrammar as YYTreeGrammar
  const symbol = ruleNames[rule]
  const end = slot + ruleLengths[rule]!
  const children: YYTree[] = parser.values.slice(slot, end).filter(Boolean)
  if (symbol) parser.values[slot] = { symbol, children, location: locator!.at(parser, end) } satisfies YYTree
  return 0
}

/** `api.actions none`: with no value on any token, none comes out. */
export function yydropValue(parser: YYParser): void {
  parser.values[parser.top] = undefined
}
