// IELR(1), after Denny & Malloy, "The IELR(1) algorithm for generating minimal LR(1) parser tables
// for non-LR(1) grammars with conflict resolution" (2010). It has three phases:
//
//   1. Find the conflicts of the LALR automaton (inadequacies.ts).
//   2. Trace each back to the states whose lookaheads decide it (annotations.ts).
//   3. Walk the states as for canonical LR, but merge two copies of a state unless that would change
//      the action that wins some conflict (this file).
import { Budget } from '../../common/budget.js'
import { DEFAULT_LIMITS } from '../../syntax/settings.js'
import { NO_ACTION } from '../actions.js'
import type { StateId } from '../automaton.js'
import { BitMatrix } from '../bit-matrix.js'
import { addBits, intersection, type BitSet } from '../bit-set.js'
import type { Lookaheads } from '../lalr.js'
import type { LookaheadFlow } from '../lookahead-flow.js'
import { copyTransitions, largestKernelSize, splitMachine, type Machine, type SplitState } from '../machine.js'
import { actionGiven, annotate, type Annotation } from './annotations.js'

/**
 * IELR's work can grow exponentially long before its states do, so `limit.lr-states` bounds the
 * work too. A step is one look at one contribution. The default allows a few seconds of work, and
 * real grammars use less than 1% of it.
 */
const STEPS_PER_STATE = 500

/** The paper's word for one of the states that share an LR(0) core. */
interface Isocore extends SplitState {
  /**
   * A row for each kernel item, with only the tokens that annotations ask about. Absent until a
   * path gets here.
   */
  lookaheads: BitMatrix | undefined
}

/** Splits just enough states to act as canonical LR does. Gives `undefined` past `limit.lr-states`. */
export function splitInadequateStates(flow: LookaheadFlow, lalr: Lookaheads): Machine | undefined {
  const { lrStates } = flow.machine.grammar.settings.limits
  const budget = new Budget(STEPS_PER_STATE * Math.max(lrStates, DEFAULT_LIMITS.lrStates))
  const splitter = new Splitter(flow, annotate(flow, lalr, budget), budget)
  const { states } = splitter
  for (let state = 0; state < states.length; state++) {
    splitter.passOnLookaheads(state)
    if (splitter.isOverLimit()) return undefined
  }
  return splitMachine(flow.machine, states)
}

class Splitter {
  /** The LR(0) states, and after them the copies. */
  readonly states: Isocore[]
  readonly #flow: LookaheadFlow
  readonly #budget: Budget
  /** By core. */
  readonly #annotations: readonly (readonly Annotation[])[]
  /** By core: the lookaheads that are worth keeping. See `filterOf`. */
  readonly #filters: readonly (BitMatrix | undefined)[]
  /** By core: the states that have it. */
  readonly #isocores: StateId[][]
  readonly #noLookaheads: BitMatrix

  constructor(flow: LookaheadFlow, annotations: readonly (readonly Annotation[])[], budget: Budget) {
    const { grammar, states } = flow.machine
    this.#flow = flow
    this.#budget = budget
    this.#annotations = annotations
    this.#filters = states.map(({ kernel }, core) => {
      return filterOf(annotations[core], kernel.length, grammar.tokenCount)
    })
    this.#isocores = states.map((_, core) => [core])
    this.#noLookaheads = new BitMatrix(largestKernelSize(flow.machine), grammar.tokenCount)
    this.states = states.map((state, core) => ({
      core,
      transitions: copyTransitions(state),
      lookaheads: undefined,
    }))
    this.states[0].lookaheads = this.#noLookaheads
  }

  isOverLimit(): boolean {
    const { limits } = this.#flow.machine.grammar.settings
    return this.#budget.exhausted || this.states.length > limits.lrStates
  }

  /** Chooses the targets of a state's transitions. A target that gains lookaheads chooses again. */
  passOnLookaheads(start: StateId): void {
    const stack = [{ state: this.states[start], index: 0 }]
    while (stack.length > 0 && !this.isOverLimit()) {
      const top = stack[stack.length - 1]
      const { transitions } = top.state
      const index = top.index++
      const isDone = index === transitions.length
      // If no path has got to a state's successor yet, that state still has its turn as `start` to come.
      const canWait = !isDone && stack.length > 1 && !this.states[transitions[index]].lookaheads
      if (isDone || canWait) {
        stack.pop()
      } else if (this.#route(top.state, index)) {
        stack.push({ state: this.states[transitions[index]], index: 0 })
      }
    }
  }

  /**
   * Points one transition at a copy that suits its lookaheads. Returns true if that copy had been
   * reached before, and has now gained lookaheads.
   */
  #route(from: Isocore, index: number): boolean {
    const current = from.transitions[index]
    const { core } = this.states[current]
    const filter = this.#filters[core]
    if (!filter) {
      this.states[current].lookaheads = this.#noLookaheads
      return false
    }
    const lookaheads = this.#propagate(from, core, filter)
    from.transitions[index] = this.#findCompatible(current, lookaheads) ?? this.#copy(current)
    const target = this.states[from.transitions[index]]
    if (target.lookaheads) return target.lookaheads.addAll(lookaheads)
    target.lookaheads = lookaheads
    return false
  }

  /** The lookaheads that a transition from `from` brings to the kernel items of `core`. */
  #propagate(from: Isocore, core: StateId, filter: BitMatrix): BitMatrix {
    const { grammar, states } = this.#flow.machine
    const { kernel } = states[core]
    const lookaheads = new BitMatrix(kernel.length, grammar.tokenCount)
    const ofKernelItem = (index: number): BitSet => from.lookaheads!.row(index)
    for (let index = 0; index < kernel.length; index++) {
      if (filter.isEmpty(index)) continue
      const tokens = this.#flow.lookaheads(from.core, kernel[index] - 1, ofKernelItem)
      addBits(lookaheads.row(index), intersection(tokens, filter.row(index)))
    }
    return lookaheads
  }

  /**
   * A copy that can take these lookaheads: for each annotation, the same action wins under them as
   * under its own, or one of the two has no action.
   */
  #findCompatible(current: StateId, lookaheads: BitMatrix): StateId | undefined {
    const { core } = this.states[current]
    const annotations = this.#annotations[core]
    const wanted = annotations.map((annotation) => this.#actionGiven(annotation, lookaheads))
    const isCompatible = (state: StateId): boolean => {
      const own = this.states[state].lookaheads
      if (!own) return true
      return annotations.every((annotation, at) => {
        if (wanted[at] === NO_ACTION) return true
        const action = this.#actionGiven(annotation, own)
        return action === NO_ACTION || action === wanted[at]
      })
    }
    if (isCompatible(current)) return current
    // The copies form a ring, which is searched from the present target on.
    const ring = this.#isocores[core]
    const at = ring.indexOf(current)
    return [...ring.slice(at + 1), ...ring.slice(0, at)].find(isCompatible)
  }

  #actionGiven(annotation: Annotation, lookaheads: BitMatrix): number {
    this.#budget.spend(annotation.contributions.length)
    return actionGiven(this.#flow.machine.grammar, annotation, lookaheads)
  }

  #copy(original: StateId): StateId {
    const { core, transitions } = this.states[original]
    const copy = this.states.length
    this.states.push({ core, transitions: transitions.slice(), lookaheads: undefined })
    const ring = this.#isocores[core]
    ring.splice(ring.indexOf(original), 0, copy)
    return copy
  }
}

/**
 * By kernel item: the tokens that some annotation asks about. A state with no annotation has no
 * filter, and is never split.
 */
function filterOf(annotations: readonly Annotation[], kernelSize: number, tokenCount: number): BitMatrix | undefined {
  if (annotations.length === 0) return undefined
  const filter = new BitMatrix(kernelSize, tokenCount)
  for (const { token, contributions } of annotations) {
    for (const { when } of contributions) {
      if (when === 'always') continue
      for (const index of when) filter.add(index, token)
    }
  }
  return filter
}
