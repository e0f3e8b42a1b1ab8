// What `api.actions` and `parse.assert` do to values as they reach the stack.
import { yykinds, yylocator, yynames, yyruleLengths, yyruleNames } from './emitted.js'
import { yyuses } from './features.js'
import type { YYParser } from './parser.js'
import { yytokenText } from './positions.js'
import type { YYTree } from './types.js'
import { YY_ERROR } from './vocabulary.js'

/** Is told of each token that has been put on top of the stack. */
export const yywatchToken: (parser: YYParser, symbol: number) => void = yyuses.tree
  ? yybuildLeaf
  : yyuses.assertions
    ? yyassertKind
    : yydropValue

function yybuildLeaf(parser: YYParser, symbol: number): void {
  const { top } = parser
  const text = symbol === YY_ERROR ? '' : (yytokenText(parser) ?? '')
  const leaf: YYTree = { symbol: yynames[symbol]!, text, location: yylocator.at(parser, top) }
  const hasValue = parser.token ? parser.token.value !== undefined : parser.hasValue
  if (hasValue && symbol !== YY_ERROR) leaf.value = parser.values[top]
  parser.values[top] = leaf
}

/** Every rule's action, under `api.actions tree`. */
export function yybuildNode(parser: YYParser, rule: number, slot: number): number {
  const symbol = yyruleNames[rule]
  const end = slot + yyruleLengths[rule]!
  const children: YYTree[] = parser.values.slice(slot, end).filter(Boolean)
  if (symbol) parser.values[slot] = { symbol, children, location: yylocator.at(parser, end) } satisfies YYTree
  return 0
}

/** `api.actions none`: with no value on any token, none comes out. */
function yydropValue(parser: YYParser): void {
  parser.values[parser.top] = undefined
}

/** `parse.assert`: checks the value on top of the stack. */
export function yyassertKind({ values, top }: YYParser, symbol: number): void {
  const [name, kind] = yykinds[symbol] ?? []
  const actual = Array.isArray(values[top]) ? 'array' : typeof values[top]
  if (kind && actual !== kind) throw new TypeError(`parse.assert: the value of ${name} is ${actual}, not ${kind}`)
}
