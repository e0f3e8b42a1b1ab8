import { DEFAULT_LIMITS, type Limits } from '../../syntax/settings.js'

/** At the default limit, a few seconds' worth. Real grammars use under a hundredth of that. */
const STEPS_PER_STATE = 500

/**
 * IELR's work can grow exponentially long before its states do, so `limit.lr-states` bounds the work too. A step is
 * one look at one contribution. Lowering the limit leaves the steps as they are.
 */
export class Budget {
  #left: number

  constructor({ lrStates }: Limits) {
    this.#left = STEPS_PER_STATE * Math.max(lrStates, DEFAULT_LIMITS.lrStates)
  }

  get exhausted(): boolean {
    return this.#left < 0
  }

  spend(steps: number): void {
    this.#left -= steps
  }
}
