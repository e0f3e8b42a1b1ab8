// Reading ahead for a repair. A scanner is then taken back, and makes the same tokens again when the parser comes to
// them. Tokens that come from elsewhere cannot be asked for twice, and are kept.
import { yyuses } from '../features.js'
import { YY_STARVED, type YYInput } from '../input.js'
import type { YYParser } from '../parser.js'
import { yybookmark } from '../scanner/rewind.js'
import { YY_END } from '../vocabulary.js'
import { yywayOut } from './ending.js'
import { YYRepairSearch, type YYScript } from './search.js'
import { YY_NO_STACK, type YYStacks } from './stacks.js'

/** How much of the stack the guess for `yyexpects` may close, to make a token fit. */
const YY_GUESSED_SLOTS = 8

/** A token that has been read. */
export interface YYReadToken extends Pick<YYInput, 'start' | 'end'> {
  symbol: number
}

/** Where the parser has stopped. */
export interface YYFault<Token extends YYReadToken = YYReadToken> {
  /** The stack before the first of `tokens`. */
  stack: number
  /** Those read so far. The search adds those that it reads ahead. */
  tokens: Token[]
  /** The index of the one that does not fit. */
  error: number
  /** How many tokens have come since the last error. */
  credit: number
}

/** Finds a repair. `read` gives the tokens that are still to come, and `note` makes a record of the last one. */
export function yyscout<Token extends YYReadToken>(
  parser: YYParser,
  read: YYInput['read'],
  note: (input: YYInput, symbol: number) => Token,
  stacks: YYStacks,
  fault: YYFault<Token>,
): YYScript | undefined {
  const { tokens, error } = fault
  const guess = parser.guess
  let scanner = undefined as YYScout | undefined
  if (yyuses.scanner && !parser.token) {
    scanner = yyscoutText(parser, read, yyuses.scannerAsks ? yyfollowLoosely(parser, stacks, fault) : undefined)
  }
  const symbolAt = (at: number): number => {
    while (at >= tokens.length) {
      const last = tokens.at(-1)!.symbol
      if (last <= YY_END) return last
      tokens.push(note(parser, scanner ? scanner.read() : read(parser)))
    }
    return tokens[at]!.symbol
  }
  const script = new YYRepairSearch(stacks, symbolAt, error).find(fault.stack, fault.credit)
  scanner?.rewind()
  if (yyuses.scannerAsks) parser.guess = guess
  return script
}

interface YYScout {
  read(): number
  rewind(): void
}

/** Lets a scanner run on. What it reports or throws meanwhile is dropped: it will do so again, if it was right to. */
function yyscoutText(parser: YYParser, read: YYInput['read'], follow: ((symbol: number) => void) | undefined): YYScout {
  const { options, firstError } = parser
  const rewind = yybookmark(parser)
  parser.options = { ...options, onError() {}, trace: false }
  return {
    read() {
      try {
        const symbol = read(parser)
        follow?.(symbol)
        return parser.hasGivenUp ? YY_STARVED : symbol
      } catch {
        return YY_STARVED
      }
    },
    rewind() {
      rewind()
      Object.assign(parser, { options, firstError })
    },
  }
}

/**
 * Until the repair is known, there is no stack for `yyexpects` to ask. So it asks one that follows the tokens as best it
 * can: before a token that does not fit it inserts one that helps, or closes what was last opened, or else passes over
 * it.
 */
function yyfollowLoosely(parser: YYParser, stacks: YYStacks, fault: YYFault): (symbol: number) => void {
  let { stack } = fault
  const follow = (symbol: number): void => {
    if (symbol <= YY_END) return
    let next = stacks.read(stack, symbol)
    if (next === YY_NO_STACK) {
      stacks.forEachInsertion(stack, (_, mended) => {
        if (next === YY_NO_STACK) next = stacks.read(mended, symbol)
      })
    }
    if (next === YY_NO_STACK) {
      for (const closed of yywayOut(stacks, stack, YY_GUESSED_SLOTS).stacks) {
        if (next === YY_NO_STACK) next = stacks.read(closed, symbol)
      }
    }
    if (next !== YY_NO_STACK) stack = next
  }
  for (const { symbol } of fault.tokens) follow(symbol)
  parser.guess = (symbol) => stacks.shift(stack, symbol) !== YY_NO_STACK
  return follow
}
