// The stacks on which repairs are tried. Each is a number: up to `height`, a slot of the parser's own stack with all
// beneath it, and from there on, a state pushed on another stack. No stack is made twice, so two repairs that lead to
// the same one can tell by comparing numbers.
import { yyactionOf, yyfallbacks, yyfirstReducing, yygotoOf, yylengths, yylhs, yynames } from '../emitted.js'
import { yyuses } from '../features.js'
import { YY_NO_SYMBOL } from '../parser.js'
import { YY_REDUCTIONS_PER_RULE } from '../tables.js'
import { YY_END, YY_ERROR } from '../vocabulary.js'

/** In place of a stack: the token does not fit. */
export const YY_NO_STACK = -1

/** A token that causes more reductions than this is probably closing a right-recursive list. */
export const YY_FEW_REDUCTIONS = 32

/** A state on top of a stack. */
interface YYTop {
  below: number
  state: number
}

export function yyisFinal(state: number): boolean {
  return state >= yyfirstReducing && yylhs[state - yyfirstReducing] === 0
}

export class YYStacks {
  /** The work done so far, by which a search is bounded. */
  steps = 0
  private base: number[] = []
  private height = 0
  private states: number[] = []
  private belows: number[] = []
  private restricted = YY_NO_STACK
  private allowed: boolean[] = []
  private readonly made = new Map<number, number>()
  /**
   * By slot, then by state and token: where the reductions from there end. Each error in a long right-recursive list
   * would otherwise walk down all of it. They hold while the slots are as in `remembered`.
   */
  private readonly shortcuts: Map<number, YYTop>[] = []
  private readonly remembered: number[] = []
  private isCompared = false
  /** How many of those slots are known to be the same still. Whoever changes the stack lowers this. */
  settled = 0

  /** Forgets all stacks, and returns the one that has `state` on the slots of `base` below `top`. */
  standOn(base: number[], top: number, state: number): number {
    this.base = base
    this.height = top
    this.states = []
    this.belows = []
    this.made.clear()
    this.steps = 0
    this.restricted = YY_NO_STACK
    this.isCompared = false
    return this.push(top - 1, state)
  }

  /** The number that the next stack will have. No stack is deeper than this. */
  private get size(): number {
    return this.height + this.states.length
  }

  depthOf(stack: number): number {
    let depth = 1
    for (; stack >= this.height; stack = this.below(stack)) depth++
    return stack + depth
  }

  stateOf(stack: number): number {
    return stack < this.height ? this.base[stack]! : this.states[stack - this.height]!
  }

  below(stack: number): number {
    return stack < this.height ? stack - 1 : this.belows[stack - this.height]!
  }

  /** The stack once this token has been shifted, and whatever needs no further token has been reduced. */
  shift(stack: number, symbol: number): number {
    this.steps++
    if (stack === this.restricted && !this.allowed[symbol]) return YY_NO_STACK
    stack = this.reduceFor(stack, symbol)
    const target = stack === YY_NO_STACK ? 0 : yyactionOf(this.stateOf(stack), symbol)
    return target > 0 ? this.reduce(stack, target, YY_NO_SYMBOL) : YY_NO_STACK
  }

  /** The stack once the reductions that a token causes have been made, whether or not it then fits. */
  reduceFor(stack: number, symbol: number): number {
    const state = this.stateOf(stack)
    return yyactionOf(state, symbol) < 0 ? this.reduce(this.below(stack), state, symbol) : stack
  }

  /** A copy of a stack, on which only some tokens can be shifted. */
  restrict(stack: number, allowed: boolean[]): number {
    this.allowed = allowed
    this.restricted = this.size
    this.states.push(this.stateOf(stack))
    this.belows.push(this.below(stack))
    return this.restricted
  }

  /** `shift` for a token of the input, which may fall back, or be its end. */
  read(stack: number, symbol: number): number {
    if (symbol === YY_END) return this.accepts(stack) ? stack : YY_NO_STACK
    const next = symbol === YY_ERROR ? YY_NO_STACK : this.shift(stack, symbol)
    if (yyuses.fallback && next === YY_NO_STACK && yyfallbacks[symbol]) return this.shift(stack, yyfallbacks[symbol]!)
    return next
  }

  /** Whether the input may end here. Rules may take the end token too, and then it is read again. */
  accepts(stack: number): boolean {
    for (let left = this.size + YY_REDUCTIONS_PER_RULE; left > 0; left--) {
      stack = this.shift(stack, YY_END)
      if (stack === YY_NO_STACK) break
      if (yyisFinal(this.stateOf(stack))) return true
    }
    return false
  }

  /** The tokens that can come next. */
  expected(stack: number): number[] {
    return [...yynames.keys()].filter((symbol) => symbol !== YY_ERROR && this.shift(stack, symbol) !== YY_NO_STACK)
  }

  /** Calls `visit` for each token that could be put into the input here, with the stack after it. */
  forEachInsertion(stack: number, visit: (symbol: number, next: number) => void): void {
    for (let symbol = 3; symbol < yynames.length; symbol++) {
      const next = this.shift(stack, symbol)
      if (next !== YY_NO_STACK) visit(symbol, next)
    }
  }

  private push(below: number, state: number): number {
    if (below + 1 < this.height && this.base[below + 1] === state) return below + 1
    const key = below * (yyfirstReducing + yylhs.length) + state
    let stack = this.made.get(key)
    if (stack === undefined) {
      this.made.set(key, (stack = this.size))
      this.states.push(state)
      this.belows.push(below)
    }
    return stack
  }

  /** Makes the reductions that a token causes, or with `YY_NO_SYMBOL` those that need none. */
  private reduce(below: number, state: number, symbol: number): number {
    let lowest: YYTop | undefined
    // How far the stack is above the lowest that it has been, and since when.
    let risen = 0
    let since = 0
    for (let count = 0; count - since < YY_REDUCTIONS_PER_RULE * yylhs.length; count++) {
      // Only from its lowest, or a shortcut could lead upwards, and hide a cycle.
      if (count >= YY_FEW_REDUCTIONS && risen === 0 && below < this.height) {
        const shortcuts = this.shortcutsFrom(below)
        const key = state * (yynames.length + 1) + symbol
        ;({ below, state } = lowest = Object.assign(lowest ?? {}, shortcuts.get(key) ?? { below, state }))
        shortcuts.set(key, lowest)
      }
      const action = symbol === YY_NO_SYMBOL && state < yyfirstReducing ? 0 : yyactionOf(state, symbol)
      if (action >= 0 || yyisFinal(state)) return this.push(below, state)
      const reduction = -action - yyfirstReducing
      let length = yylengths[reduction]!
      if (length > risen + 1) since = count
      risen = Math.max(risen + 1 - length, 0)
      if (length === 0) below = this.push(below, state)
      while (--length > 0) below = this.below(below)
      state = yygotoOf(this.stateOf(below), yylhs[reduction]!)
    }
    // The grammar is cyclic, and reduces for ever here.
    this.steps += YY_REDUCTIONS_PER_RULE * yylhs.length
    return YY_NO_STACK
  }

  private shortcutsFrom(slot: number): Map<number, YYTop> {
    const { base, height, remembered, shortcuts } = this
    if (!this.isCompared) {
      let same = Math.min(this.settled, height)
      while (same < height && remembered[same] === base[same]) same++
      shortcuts.length = remembered.length = same
      for (; same < height; same++) remembered.push(base[same]!)
      shortcuts.length = height
      this.settled = height
      this.isCompared = true
    }
    return (shortcuts[slot] ??= new Map())
  }
}
