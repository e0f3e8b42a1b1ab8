// `parse.repair`. Actions have run, so the parser never goes back: it edits the input from the token that does not fit.
// The parse loop knows nothing of this, and gets the edited input from a `read` that stands in front of the real one.
import { yydiscard } from '../discard.js'
import { yyactionOf, yylocator, yymissing, yynames, yynumberTokens, yytypes } from '../emitted.js'
import { yyknownLocation, yyreport, yyreportCustom } from '../errors.js'
import { yyexpectedSymbols } from '../expected.js'
import { yyuses } from '../features.js'
import type { YYInput } from '../input.js'
import { YY_NO_SYMBOL, type YYParser } from '../parser.js'
import { YY_QUIET_TOKENS } from '../recovery.js'
import type { YYLocation } from '../types.js'
import { YY_END, YY_ERROR } from '../vocabulary.js'
import { yyeditsOf, yyrepairError, type YYEdit } from './describe.js'
import { yydestroyTokens, yyholdToken, yyreadAgain, type YYHeldToken } from './held-token.js'
import { yyscout } from './scout.js'
import { YY_DROP, YY_MOST_CREDIT, type YYScript } from './search.js'
import { YY_NO_STACK, YYStacks } from './stacks.js'

/** What a parse keeps from its first error on. */
interface YYMender {
  stacks: YYStacks
  /** The real `read`. */
  source: YYInput['read']
  /** The tokens that have come from it but not yet reached the parser, and the steps still to take. The next is last. */
  queue: YYHeldToken[]
  script: YYScript
  /** The token of the last repair, until the parser has got past it. */
  unexpected?: YYHeldToken | undefined
  /** Where the input was at the last repair. */
  cursor: number
}

interface YYMendingParser extends YYParser {
  mender?: YYMender
}

/** Reports the token at which the parser is stuck, and mends the input. If it returns false, it has done neither. */
export function yyrepair(parser: YYMendingParser): boolean {
  const { symbol, lastEnd } = parser
  if (symbol === YY_NO_SYMBOL || parser.hasGivenUp) return false
  if (yyuses.recovery && yyleavesToRecovery(parser)) return false
  const mender = (parser.mender ??= yycreateMender(parser))
  mender.script = []
  // An action has spoiled the last repair, and could do the same to any number of others.
  if (mender.unexpected) return false

  const { stacks } = mender
  const unexpected = yyholdToken(parser, symbol)
  const tokens = [unexpected, ...mender.queue.reverse()]
  const { expected, allowed } = yyprospects(parser, stacks)
  const stack = stacks.restrict(yystandOn(stacks, parser.states, parser.top, parser.state), allowed)
  const credit = Math.abs(parser.cursor - mender.cursor)
  // A token with no location is looked for after the one before it.
  yyreadAgain(parser, tokens.at(-1)!)
  const script = yyscout(parser, mender.source, yyholdToken, stacks, { stack, tokens, error: 0, credit })
  // A scanner will make its tokens again.
  mender.queue = unexpected.token ? tokens.slice(1).reverse() : []
  if (yyuses.destructors && !unexpected.token) yydestroyTokens(parser, tokens.slice(1))
  yyreadAgain(parser, unexpected)
  if (!script) return false

  // A scanner that returns `error` has reported it already.
  const isQuiet = (yyuses.recovery && parser.quiet > 0) || symbol === YY_ERROR
  if (!isQuiet) yyreportRepair(parser, expected, yyeditsOf(script, tokens, lastEnd))
  mender.queue.push(unexpected)
  Object.assign(mender, { script: script.reverse(), unexpected, cursor: parser.cursor })
  parser.symbol = YY_NO_SYMBOL
  parser.end = lastEnd || unexpected.start
  return true
}

/** An `error` rule that fits where the parser stands goes first, and then drops tokens for as long as there are any. */
function yyleavesToRecovery({ state, symbol, quiet }: YYParser): boolean {
  return quiet === YY_QUIET_TOKENS ? symbol !== YY_END : yyactionOf(state, YY_ERROR) > 0
}

/** The parse loop does not say which slots it has changed. */
function yystandOn(stacks: YYStacks, states: number[], top: number, state: number): number {
  stacks.settled = 0
  return stacks.standOn(states, top, state)
}

function yycreateMender(parser: YYParser): YYMender {
  const mender: YYMender = {
    stacks: new YYStacks(),
    source: parser.read,
    queue: [],
    script: [],
    cursor: -YY_MOST_CREDIT,
  }
  parser.read = () => yyreadMended(parser, mender)
  return mender
}

/**
 * The tokens that could have come, and by symbol, whether the repaired input may go on with each. The unexpected token
 * may have caused reductions, which cannot be undone. In `1 + 2 ) 3` it has added, and so it must not become `*`.
 */
function yyprospects(parser: YYParser, stacks: YYStacks): { expected: number[]; allowed: boolean[] } {
  const allowed: boolean[] = []
  let before = YY_NO_STACK
  let after = YY_NO_STACK
  const expected = yyexpectedSymbols(parser, (states, top, state, symbol) => {
    if (before === YY_NO_STACK) {
      before = yystandOn(stacks, states, top, state)
      after = top === parser.top && state === parser.state ? before : stacks.reduceFor(before, parser.symbol)
    }
    const next = stacks.shift(before, symbol)
    if (next === YY_NO_STACK) return false
    allowed[symbol] = after === before || (after !== YY_NO_STACK && next === stacks.shift(after, symbol))
    return true
  })
  return { expected, allowed }
}

function yyreportRepair(parser: YYParser, expected: number[], edits: YYEdit[]): void {
  const locations = edits.map(({ start, end }) => yyknownLocation(parser, start, end))
  const known = locations.every(Boolean) ? (locations as YYLocation[]) : undefined
  const error = yyrepairError(parser, parser.symbol, expected, edits, known)
  if (yyuses.macros) parser.errorCount++
  if (yyuses.customReport) yyreportCustom(parser, error)
  else yyreport(parser, error)
}

function yyreadMended(parser: YYParser, mender: YYMender): number {
  for (;;) {
    const step = mender.script.pop() ?? 0
    if (step > 0) return yymakeUp(parser, step)
    const queued = mender.queue.pop()
    // The end of the input comes again and again, and is never got past.
    if (queued !== mender.unexpected && mender.unexpected?.symbol !== YY_END) mender.unexpected = undefined
    const symbol = queued ? yyreadAgain(parser, queued) : mender.source(parser)
    if (step !== YY_DROP || symbol <= YY_END || parser.hasGivenUp) return symbol
    if (yyuses.trace || yyuses.destructors) yydiscard(parser, 'Repair: deleting', symbol)
  }
}

/** Makes a token that is not in the input the last one read. It lies where the one before it ends. */
function yymakeUp(parser: YYParser, symbol: number): number {
  const { end } = parser
  const value = yynumberTokens.includes(symbol) ? NaN : ''
  const token = parser.token && { type: yytypes[symbol]![0], text: '' }
  yyreadAgain(parser, { symbol, value, start: end, end, location: undefined, token, text: '', hasValue: false })
  if (yyuses.customLocations) {
    yylocator.cover(parser, parser.top + 1, parser.top + 1, 0)
    parser.location = yylocator.at(parser, parser.top + 1)
  }
  if (yyuses.missingValues) yyrunMissing(parser, symbol)
  if (yyuses.trace) parser.tracer?.line(`Repair: inserting token ${yynames[symbol]}`)
  return symbol
}

/** Runs the token's `%missing`. The loop may be keeping the top of the stack to itself, so this borrows slot 0. */
function yyrunMissing(parser: YYParser, symbol: number): void {
  const stacks = yyuses.locations ? [parser.values, parser.starts, parser.ends] : [parser.values]
  const borrowed = stacks.map((stack) => stack[0])
  parser.values[0] = parser.value
  if (yyuses.locations) yylocator.token(parser, 0)
  yymissing(parser, symbol, 0)
  parser.value = parser.values[0]
  stacks.forEach((stack, index) => (stack[0] = borrowed[index]))
}

/** For a parse that ends before it has come to all the tokens that were read. */
export function yydestroyQueued(parser: YYMendingParser): void {
  yydestroyTokens(parser, parser.mender?.queue.reverse() ?? [])
}
