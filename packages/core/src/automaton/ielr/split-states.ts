// IELR(1), after Denny & Malloy, "The IELR(1) algorithm for generating minimal LR(1) parser tables for non-LR(1)
// grammars with conflict resolution" (2010). The states are walked as for canonical LR, but two copies of a state are
// merged unless that would change the action that wins some conflict.
import { Budget } from '../../common/budget.js'
import { DEFAULT_LIMITS } from '../../syntax/settings.js'
import { NO_ACTION } from '../actions.js'
import type { StateId } from '../automaton.js'
import { BitMatrix } from '../bit-matrix.js'
import { addBits, intersection } from '../bit-set.js'
import type { Lookaheads } from '../lalr.js'
import type { LookaheadFlow } from '../lookahead-flow.js'
import { copyTransitions, largestKernelSize, splitMachine, type Machine, type SplitState } from '../machine.js'
import { actionGiven, annotate, type Annotation } from './annotations.js'

/**
 * IELR's work can grow exponentially long before its states do, so raising `limit.lr-states` raises a bound on the work
 * too. A step is one look at one contribution. The default is a few seconds' worth; real grammars use under a hundredth.
 */
const STEPS_PER_STATE = 500

/** The paper's word for one of the states that share an LR(0) core. */
interface Isocore extends SplitState {
  /** A row for each kernel item, with only the tokens that annotations ask about. Absent until a path gets here. */
  lookaheads: BitMatrix | undefined
}

/** The machine with as few splits as make it act as canonical LR does, or `undefined` past `limit.lr-states`. */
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
  /** These three are by core. */
  readonly #annotations: readonly (readonly Annotation[])[]
  readonly #filters: readonly (BitMatrix | undefined)[]
  readonly #isocores: StateId[][]
  readonly #noLookaheads: BitMatrix

  constructor(flow: LookaheadFlow, annotations: readonly (readonly Annotation[])[], budget: Budget) {
    const { grammar, states } = flow.machine
    this.#flow = flow
    this.#budget = budget
    this.#annotations = annotations
    this.#filters = states.map(({ kernel }, core) => filterOf(annotations[core], kernel.length, grammar.tokenCount))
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
    return this.#budget.exhausted || this.states.length > this.#flow.machine.grammar.settings.limits.lrStates
  }

  /** Chooses the targets of a state's transitions. A target that gains lookaheads must choose again in its turn. */
  passOnLookaheads(start: StateId): void {
    const stack = [{ state: this.states[start], index: 0 }]
    while (stack.length > 0 && !this.isOverLimit()) {
      const top = stack[stack.length - 1]
      const { transitions } = top.state
      const index = top.index++
      // A state with a successor that no path has got to is still waiting for its own turn as `start`.
      if (index === transitions.length || (stack.length > 1 && !this.states[transitions[index]].lookaheads)) stack.pop()
      else if (this.#route(top.state, index)) stack.push({ state: this.states[transitions[index]], index: 0 })
    }
  }

  /** Points one transition at a copy that suits its lookaheads, and tells whether an existing one gained any. */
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

  #propagate(from: Isocore, core: StateId, filter: BitMatrix): BitMatrix {
    const { grammar, states } = this.#flow.machine
    const { kernel } = states[core]
    const lookaheads = new BitMatrix(kernel.length, grammar.tokenCount)
    for (let index = 0; index < kernel.length; index++) {
      if (filter.isEmpty(index)) continue
      const tokens = this.#flow.lookaheads(from.core, kernel[index] - 1, (source) => from.lookaheads!.row(source))
      addBits(lookaheads.row(index), intersection(tokens, filter.row(index)))
    }
    return lookaheads
  }

  /** Lookaheads suit a state if, for each annotation, the same action wins under both or one side has none. */
  #findCompatible(current: StateId, lookaheads: BitMatrix): StateId | undefined {
    const { core } = this.states[current]
    const annotations = this.#annotations[core]
    const wanted = annotations.map((annotation) => this.#actionGiven(annotation, lookaheads))
    const isCompatible = (state: StateId): boolean => {
      const own = this.states[state].lookaheads
      if (!own) return true
      return annotations.every((annotation, at) => {
        const action = wanted[at] === NO_ACTION ? NO_ACTION : this.#actionGiven(annotation, own)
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
    const copy = this.states.push({ core, transitions: transitions.slice(), lookaheads: undefined }) - 1
    const ring = this.#isocores[core]
    ring.splice(ring.indexOf(original), 0, copy)
    return copy
  }
}

/** By kernel item: the tokens that some annotation asks about. A state with no annotation is never split. */
function filterOf(annotations: readonly Annotation[], kernelSize: number, tokenCount: number): BitMatrix | undefined {
  if (annotations.length === 0) return undefined
  const filter = new BitMatrix(kernelSize, tokenCount)
  for (const { token, contributions } of annotations) {
    for (const { when } of contributions) if (when !== 'always') for (const index of when) filter.add(index, token)
  }
  return filter
}
