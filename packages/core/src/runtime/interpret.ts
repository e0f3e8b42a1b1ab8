import { yyactionOf, yyfirstReducing, yygotoOf, yygrammar, yylengths, yylhs, yynames } from './emitted.js'
import {
  YY_ACCEPTED,
  YY_EXHAUSTED,
  YY_NO_SYMBOL,
  YY_STUCK,
  YY_WAITING,
  type YYGrammar,
  type YYParser,
} from './parser.js'
import { yycanShift } from './tables.js'
import { YY_ERROR } from './vocabulary.js'

/** A grammar whose actions are not part of a loop of its own. */
export interface YYInterpretedGrammar extends YYGrammar {
  /** By reducing state, from `yyfirstReducing`. */
  rules: ArrayLike<number>
  /**
   * Runs a rule's action on the slots from `slot`, and leaves the value there. `@$` is in the slot after the rule's
   * last. Returns 0, or the status with which a macro stopped the loop.
   */
  act: (parser: YYParser, rule: number, slot: number) => number
  /** States that precedence left with no action at all. As in Bison, they fail without reading a token. */
  deadEnds?: readonly number[]
  /** With `parse.lac`: the test that a token must pass before it causes a reduction. */
  lac?: typeof yycanShift
  /** Is told of each symbol that a reduction has put on top of the stack. */
  reduced?: (parser: YYParser, symbol: number) => void
  /** Is asked before each reduction, and may stop the loop with a status. */
  guard?: (parser: YYParser) => number
}

/**
 * The LR parse loop, read straight from the tables. Grammars that are too big for one function, or that use a feature
 * which has to see every step, run on this; emit/parser/loop.ts writes the same loop for the rest.
 */
export function yyinterpret(parser: YYParser): number {
  const { maxDepth, tracer } = parser
  const grammar = yygrammar as YYInterpretedGrammar
  let isChecked = false
  yymark(parser)
  while (parser.top < maxDepth) {
    tracer?.enter()
    let action = -parser.state
    if (parser.state < yyfirstReducing) {
      if (parser.symbol === YY_NO_SYMBOL) {
        yymark(parser)
        if (grammar.deadEnds?.includes(parser.state)) return YY_STUCK
        tracer?.reading()
        isChecked = false
        if ((parser.symbol = parser.read(parser)) < 0) return YY_WAITING
        if (parser.symbol === YY_ERROR) return YY_STUCK
      }
      tracer?.lookahead()
      action = yyactionOf(parser.state, parser.symbol)
      if (action > 0) {
        yyshift(parser, action)
        continue
      }
      if (action === 0 || -action - yyfirstReducing >= yylhs.length) return YY_STUCK
      isChecked ||= !grammar.lac || grammar.lac(parser.states, parser.top, parser.state, parser.symbol)
      if (!isChecked) return YY_STUCK
    }
    const status = grammar.guard?.(parser) || yyreduce(parser, -action - yyfirstReducing)
    if (status) return status
  }
  return YY_EXHAUSTED
}

function yymark(parser: YYParser): void {
  parser.markTop = parser.top
  parser.markState = parser.state
  if (parser.log.length > 0) parser.log = []
}

function yyshift(parser: YYParser, target: number): void {
  const { symbol } = parser
  parser.states[parser.top] = parser.state
  const slot = ++parser.top
  parser.values[slot] = parser.value
  parser.state = target
  parser.symbol = YY_NO_SYMBOL
  if (parser.quiet > 0) parser.quiet--
  yygrammar.locator?.token(parser, slot)
  yygrammar.shifted?.(parser, symbol)
  parser.tracer?.symbol('Shifting', symbol, slot)
}

/** Returns 0, or the status with which the loop has to stop. */
export function yyreduce(parser: YYParser, reduction: number, runsAction = true): number {
  const { states, values, top, tracer } = parser
  const grammar = yygrammar as YYInterpretedGrammar
  const lhs = yylhs[reduction]!
  if (lhs === 0) {
    parser.result = values[top - 1]
    return YY_ACCEPTED
  }
  const rule = grammar.rules[reduction]!
  const length = yylengths[reduction]!
  const slot = top - length + 1
  tracer?.reducing(rule, length)
  if (length === 0) {
    if (top < parser.markTop) parser.log.push(top, states[top]!)
    states[top] = parser.state
    values[slot] = undefined
  }
  // The symbols are the action's from here on, also if it throws.
  parser.top = slot - 1
  parser.state = states[slot - 1]!

  grammar.locator?.cover(parser, top + 1, slot, length)
  const status = runsAction ? grammar.act(parser, rule, slot) : 0
  if (grammar.locator) {
    parser.starts[slot] = parser.starts[top + 1]!
    parser.ends[slot] = parser.ends[top + 1]!
  }
  if (status) return status

  parser.top = slot
  parser.state = yygotoOf(parser.state, lhs)
  grammar.reduced?.(parser, yynames.length + lhs)
  tracer?.symbol('-> $$ =', yynames.length + lhs, slot)
  return 0
}
