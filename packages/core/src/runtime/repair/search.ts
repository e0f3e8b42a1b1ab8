// The search for a repair, after Corchuelo, Pérez, Ruiz and Toro (2002), and Diekmann and Tratt (2020). It is bounded
// by steps, so its result is the same on every machine.
import { yyliterals } from '../emitted.js'
import { YY_END } from '../vocabulary.js'
import { YY_SLOTS_AT_ONCE, yyfindEnding, yywayOut } from './ending.js'
import { YY_NO_STACK, type YYStacks } from './stacks.js'

/** What to do to the input from some token on, step by step: keep a token, drop it, or insert this symbol. */
export type YYScript = number[]
export const YY_KEEP = -1
export const YY_DROP = -2

/** Repairs are ranked by how far the parse gets after them, up to this many tokens past the error. */
const YY_HORIZON = 250
/** A repair must let this many tokens through. */
const YY_ENOUGH_TOKENS = 3
const YY_MOST_EDITS = 3
/** An edit costs about 100, and each token that the parse gets further is worth this. */
const YY_TOKEN_GAIN = 25
/** The budget of steps grows with the tokens since the last error, so that garbage takes linear time. */
const YY_LEAST_STEPS = 500
const YY_STEPS_PER_TOKEN = 1000
export const YY_MOST_CREDIT = 100

/** The input with some edits made to it. The parser has `stack` when it comes to the token at index `at`. */
interface YYAttempt {
  stack: number
  at: number
  cost: number
  /** The attempt that this one goes on from, and the steps between them. */
  before?: YYAttempt
  steps: YYScript
}

/** Makes a token dearer to drop or to make up if it has no fixed spelling, and so a value. */
function yyworthOf(symbol: number): number {
  return yyliterals[symbol] === undefined ? 30 : 0
}

export class YYRepairSearch {
  private readonly stacks: YYStacks
  /** The token at an index. It is below 0 where the rest of the input is not known. */
  private readonly symbolAt: (at: number) => number
  /** The index of the token that does not fit. Those before it may be edited too. */
  private readonly error: number
  private readonly horizon: number
  /** By stack and index: where the parse from there stops. Most attempts soon join another's way. */
  private readonly stops = new Map<number, number>()
  private best: YYAttempt | undefined
  private furthest = 0

  constructor(stacks: YYStacks, symbolAt: (at: number) => number, error: number) {
    this.stacks = stacks
    this.symbolAt = symbolAt
    this.error = error
    this.horizon = error + YY_HORIZON
  }

  /** `stack` is the one before the first token, and `credit` counts the tokens since the last error. */
  find(stack: number, credit: number): YYScript | undefined {
    const budget = YY_LEAST_STEPS + YY_STEPS_PER_TOKEN * Math.min(credit, YY_MOST_CREDIT)
    const starts: YYAttempt[] = [{ stack, at: 0, cost: 0, steps: [] }]
    for (let at = 1; at <= this.error; at++) starts.unshift(this.keepUpTo(starts[0]!, at))
    const stuck = starts[0]!

    this.tryEdits(starts, budget)
    // A cheap repair that soon fails again may be inside many brackets. Closing those must get its chance.
    if (this.furthest < this.horizon) this.tryClosing(stuck, budget >> 5)
    const script: YYScript[] = []
    for (let attempt = this.best ?? this.skip(stuck); attempt; attempt = attempt.before) script.push(attempt.steps)
    return script.length > 0 ? script.reverse().flat() : undefined
  }

  /** Tries single edits, then pairs and triples. One edit more than the first that works may still get further. */
  private tryEdits(attempts: YYAttempt[], budget: number): void {
    const { stacks, error } = this
    const seen = new Set<number>()
    const mostEdits = this.symbolAt(error) === YY_END ? 1 : YY_MOST_EDITS
    for (let count = 1; count <= mostEdits; count++) {
      const bestBefore = this.best
      const longer: YYAttempt[] = []
      for (const attempt of attempts) {
        if (stacks.steps > budget) return
        const key = yyplaceKey(attempt.stack, attempt.at)
        if (!seen.has(key)) this.editAt(attempt, longer)
        seen.add(key)
      }
      if (this.furthest === this.horizon || (bestBefore && this.best === bestBefore)) return
      attempts = longer
    }
  }

  /** Tries each edit where an attempt stands. Those that another edit might complete go to `longer`. */
  private editAt(before: YYAttempt, longer: YYAttempt[]): void {
    const { error } = this
    const symbol = this.symbolAt(before.at)
    const tryEdit = (stack: number, steps: YYScript, cost: number): void => {
      const at = steps.at(-1) === YY_DROP ? before.at + 1 : before.at
      const stop = this.stopOf(stack, at)
      if (stop < error) return
      // Of two edits that do equally well, the one nearer the error wins.
      const attempt = { stack, at, before, steps, cost: before.cost + cost + Math.max(error - before.at, 0) }
      const works = this.offer(attempt, stop)
      if (at >= error) longer.push(attempt)
      if (!works && stop > Math.max(at, error)) longer.push(this.keepUpTo(attempt, stop))
    }
    if (symbol > YY_END) tryEdit(before.stack, [YY_DROP], 100 + yyworthOf(symbol))
    this.stacks.forEachInsertion(before.stack, (inserted, stack) => {
      const cost = 90 + 2 * yyworthOf(inserted)
      tryEdit(stack, [inserted], cost)
      if (symbol > YY_END && symbol !== inserted) tryEdit(stack, [inserted, YY_DROP], cost + 70 + yyworthOf(symbol))
    })
  }

  private tryClosing(stuck: YYAttempt, slots: number): void {
    if (this.symbolAt(stuck.at) === YY_END) return
    const { tokens, stacks } = yywayOut(this.stacks, stuck.stack, slots)
    let chosen = 0
    for (let count = 1; count <= tokens.length && this.furthest < this.horizon; count++) {
      const stop = this.stopOf(stacks[count]!, stuck.at)
      if (stop <= this.furthest || stop < stuck.at + YY_ENOUGH_TOKENS) continue
      this.furthest = stop
      chosen = count
    }
    if (chosen > 0) this.best = { ...stuck, before: stuck, steps: tokens.slice(0, chosen) }
  }

  /** The last resort, after Röhrich (1980): close some of what is open and skip some input, as little as will do. */
  private skip(stuck: YYAttempt): YYAttempt | undefined {
    const { tokens, stacks } = yywayOut(this.stacks, stuck.stack, YY_SLOTS_AT_ONCE)
    let best: { inserted: number[]; dropped: number } | undefined
    let least = Infinity
    for (let dropped = 0; dropped < least; dropped++) {
      const at = stuck.at + dropped
      if (this.symbolAt(at) === YY_END) {
        const inserted = best ? undefined : yyfindEnding(this.stacks, stuck.stack)
        if (inserted) best = { inserted, dropped }
        break
      }
      const count = stacks.findIndex((stack) => this.goesOn(stack, at))
      if (count < 0 || count + dropped >= least) continue
      least = count + dropped
      best = { inserted: tokens.slice(0, count), dropped }
    }
    if (!best) return undefined
    const drops = Array.from({ length: best.dropped }, () => YY_DROP)
    return { ...stuck, before: stuck, steps: best.inserted.concat(drops) }
  }

  /** Makes an attempt the best, if it is. Returns whether it works at all. */
  private offer(attempt: YYAttempt, stop: number): boolean {
    if (stop < this.horizon && stop < Math.max(attempt.at, this.error) + YY_ENOUGH_TOKENS) return false
    if (!this.best || (stop - this.furthest) * YY_TOKEN_GAIN > attempt.cost - this.best.cost) {
      this.best = attempt
      this.furthest = stop
    }
    return true
  }

  private keepUpTo(before: YYAttempt, end: number): YYAttempt {
    let { stack } = before
    const steps: YYScript = []
    for (let at = before.at; at < end; at++) {
      stack = this.stacks.read(stack, this.symbolAt(at))
      steps.push(YY_KEEP)
    }
    return { stack, at: end, cost: before.cost, before, steps }
  }

  /** The index of the first token that does not fit, or the horizon. */
  private stopOf(stack: number, at: number): number {
    const passed: number[] = []
    let stop: number | undefined
    for (; stop === undefined; at++) {
      const symbol = at < this.horizon ? this.symbolAt(at) : -1
      if (symbol >= YY_END) stack = this.stacks.read(stack, symbol)
      if (stack === YY_NO_STACK) stop = at
      else if (symbol <= YY_END) stop = this.horizon
      else if ((stop = this.stops.get(yyplaceKey(stack, at))) === undefined) passed.push(yyplaceKey(stack, at))
    }
    for (const key of passed) this.stops.set(key, stop)
    return stop
  }

  /** Whether enough tokens fit from this index on. What is left open at the end of the input is another error's. */
  private goesOn(stack: number, at: number): boolean {
    for (const end = at + YY_ENOUGH_TOKENS; at < end && this.symbolAt(at) > YY_END; at++) {
      stack = this.stacks.read(stack, this.symbolAt(at))
      if (stack === YY_NO_STACK) return false
    }
    return true
  }
}

/** One number for a stack and an index, which is never much past the horizon. */
function yyplaceKey(stack: number, at: number): number {
  return stack * 512 + at
}
