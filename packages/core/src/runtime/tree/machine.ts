// The LR parser under a syntax tree. It runs no action and only writes a log, so whatever it does can be undone.
import { yyactionOf, yyfirstReducing, yygotoOf, yylengths, yylhs, yynames } from '../emitted.js'
import { YY_FEW_REDUCTIONS, YY_NO_STACK, YYStacks } from '../repair/stacks.js'
import { YY_REDUCED } from './chunk.js'

/** A moment to which the machine can go back. */
export interface YYMoment {
  top: number
  logSize: number
  trailSize: number
}

export class YYMachine implements YYMoment {
  /** The stack, with the top state in it. */
  states: number[] = []
  top = 0
  private log: Int32Array = new Int32Array(256)
  logSize = 0
  /** Each slot that was written, followed by the state that it had. */
  private readonly trail: number[] = []
  trailSize = 0
  /** The lowest slot that was written. The one under it was read too; or with `readsAll`, any may have been. */
  lowest = 0
  readsAll = false
  readonly stacks: YYStacks = new YYStacks()

  /** Starts an empty log, on the stack as it is. */
  clear(): void {
    this.logSize = this.trailSize = 0
    this.lowest = this.top + 1
    this.readsAll = false
  }

  /** The stack, as one on which anything can be tried. */
  trial(): number {
    return this.stacks.standOn(this.states, this.top, this.states[this.top]!)
  }

  /** Makes the reductions that a token causes, and shifts it. If it does not fit, or `onlyAsks`, nothing changes. */
  shift(symbol: number, onlyAsks?: boolean): boolean {
    const { states, top, logSize, trailSize } = this
    let action = yyactionOf(states[top]!, symbol)
    for (let count = 0; action < 0; count++) {
      // The reductions may go on for ever, or down a long list, only to be undone.
      if (count === YY_FEW_REDUCTIONS) {
        action = this.stacks.shift(this.trial(), symbol) === YY_NO_STACK ? 0 : action
        if (action === 0 || onlyAsks) {
          this.readsAll = true
          break
        }
      }
      const reduction = -action - yyfirstReducing
      const slot = this.top + 1 - yylengths[reduction]!
      const state = yygotoOf(states[slot - 1]!, yylhs[reduction]!)
      this.put(slot, state)
      this.write(YY_REDUCED * yynames.length + reduction)
      action = yyactionOf(state, symbol)
    }
    if (action > 0 && !onlyAsks) this.put(this.top + 1, action)
    else this.undo({ top, logSize, trailSize })
    return action !== 0
  }

  logLeaf(kind: number, symbol: number, gap: number, length: number): void {
    this.write(kind * yynames.length + symbol)
    this.write(gap)
    this.write(length)
  }

  undo({ top, logSize, trailSize }: YYMoment): void {
    const { states, trail } = this
    for (let at = this.trailSize - 2; at >= trailSize; at -= 2) {
      states[trail[at]!] = trail[at + 1]!
      this.stacks.settled = Math.min(this.stacks.settled, trail[at]!)
    }
    this.top = top
    this.logSize = logSize
    this.trailSize = trailSize
  }

  /** A copy of the log, in the narrowest numbers that hold it. */
  copyLog(): ArrayLike<number> {
    const log = this.log.subarray(0, this.logSize)
    let bits = 0
    for (let at = 0; at < log.length; at++) bits |= log[at]!
    return bits < 0x100 ? new Uint8Array(log) : bits < 0x10000 ? new Uint16Array(log) : new Int32Array(log)
  }

  private write(word: number): void {
    if (this.logSize === this.log.length) {
      const full = this.log
      this.log = new Int32Array(2 * full.length)
      this.log.set(full)
    }
    this.log[this.logSize++] = word
  }

  private put(slot: number, state: number): void {
    const { states, trail } = this
    trail[this.trailSize++] = slot
    trail[this.trailSize++] = slot < states.length ? states[slot]! : 0
    states[(this.top = slot)] = state
    if (slot < this.lowest) this.lowest = slot
    if (slot < this.stacks.settled) this.stacks.settled = slot
  }
}
