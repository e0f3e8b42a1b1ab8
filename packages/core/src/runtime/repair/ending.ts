// The fewest tokens that close what is open on a stack: Röhrich's continuation (1980).
import { yyexits, yyexitsAt, yygotoOf } from '../emitted.js'
import { YY_END } from '../vocabulary.js'
import { YY_NO_STACK, type YYStacks } from './stacks.js'

/** How many slots of the stack are closed at a time. */
export const YY_SLOTS_AT_ONCE = 32

/** Exits taken one after the other. Each is known by its index in `yyexits`. */
interface YYPath {
  before?: YYPath
  exit: number
  length: number
}

/**
 * The fewest tokens that the rules need to close the top `slots` slots, or else to end the input. An exit finishes one
 * of the rules that a state is in, pops that rule's slots, and goes to another state. So this is a search for the
 * shortest path, and since no exit leads upwards, it can take the depths in turn.
 */
function yyplanWayOut(stacks: YYStacks, stack: number, slots: number): number[] | undefined {
  const beneath = [stack]
  const byDepth = [new Map<number, YYPath>([[stacks.stateOf(stack), { exit: 0, length: 0 }]])]
  let best: YYPath | undefined
  for (let depth = 0; depth < byDepth.length; depth++) {
    const pending = [...(byDepth[depth] ?? [])]
    for (const [state, before] of pending) {
      for (let exit = yyexitsAt[state]!; yyexits[exit]! >= 0; exit += 3 + yyexits[exit]!) {
        stacks.steps++
        const path = { before, exit, length: before.length + yyexits[exit]! }
        const uncovered = depth + yyexits[exit + 1]!
        const nonterminal = yyexits[exit + 2]!
        if (nonterminal === 0 || uncovered > slots) {
          if (!best || path.length < best.length) best = path
          continue
        }
        while (beneath.length <= uncovered) beneath.push(stacks.below(beneath.at(-1)!))
        const target = yygotoOf(stacks.stateOf(beneath[uncovered]!), nonterminal)
        const paths = (byDepth[uncovered - 1] ??= new Map())
        if (paths.has(target) && paths.get(target)!.length <= path.length) continue
        paths.set(target, path)
        if (uncovered - 1 === depth) pending.push([target, path])
      }
    }
  }
  return best && yytokensOnPath(best)
}

function yytokensOnPath(path: YYPath): number[] {
  const tokens: number[] = []
  for (; path.before; path = path.before) {
    for (let left = yyexits[path.exit]!; left > 0; left--) tokens.push(yyexits[path.exit + 2 + left]!)
  }
  return tokens.reverse()
}

export interface YYWayOut {
  tokens: number[]
  /** The stack before each token, and after the last. */
  stacks: number[]
  /** Precedence may forbid what the rules allow. Then the tokens are those before the one that was refused. */
  isRefused: boolean
}

/** Tries on the tables the way out that the rules suggest. */
export function yywayOut(stacks: YYStacks, stack: number, slots: number): YYWayOut {
  const planned = yyplanWayOut(stacks, stack, slots)
  const way: YYWayOut = { tokens: [], stacks: [stack], isRefused: !planned }
  for (const symbol of planned ?? []) {
    stack = symbol === YY_END ? stacks.read(stack, symbol) : stacks.shift(stack, symbol)
    way.isRefused = stack === YY_NO_STACK
    if (way.isRefused || symbol === YY_END) break
    way.tokens.push(symbol)
    way.stacks.push(stack)
  }
  return way
}

/** The tokens after which the input may end. There are none where only `error` could come next, for one. */
export function yyfindEnding(stacks: YYStacks, stack: number): number[] | undefined {
  const limit = stacks.steps + 200 * stacks.depthOf(stack) + 50_000
  const ending: number[] = []
  for (let slots = YY_SLOTS_AT_ONCE; !stacks.accepts(stack);) {
    const tokens = yyfindDetour(stacks, stack, slots, limit)
    if (!tokens) return undefined
    for (const symbol of tokens) {
      stack = stacks.shift(stack, symbol)
      ending.push(symbol)
    }
    // The slots of a right-recursive list close with no token.
    slots = tokens.length > 0 ? YY_SLOTS_AT_ONCE : 2 * slots
  }
  return ending
}

/** A way out that the tables take. Where they refuse one, other tokens are tried in the last few places. */
function yyfindDetour(stacks: YYStacks, start: number, slots: number, limit: number): number[] | undefined {
  const detours = new Map<number, number[]>([[start, []]])
  for (const [stack, detour] of detours) {
    if (stacks.steps > limit) break
    const way = yywayOut(stacks, stack, slots)
    if (!way.isRefused) return detour.concat(way.tokens)
    for (let kept = way.tokens.length; kept >= Math.max(way.tokens.length - 3, 0); kept--) {
      stacks.forEachInsertion(way.stacks[kept]!, (symbol, next) => {
        if (!detours.has(next)) detours.set(next, detour.concat(way.tokens.slice(0, kept), symbol))
      })
    }
  }
  return undefined
}
