// The second phase of IELR: marks each state with the conflicts that its lookaheads can influence.
import type { Budget } from '../../common/budget.js'
import type { Grammar, RuleId, SymbolId } from '../../grammar/grammar.js'
import type { ItemId, StateId } from '../automaton.js'
import type { BitMatrix } from '../bit-matrix.js'
import { kernelIndex } from '../items.js'
import type { Lookaheads } from '../lalr.js'
import type { LookaheadFlow } from '../lookahead-flow.js'
import { dominantAction, findInadequacies } from './inadequacies.js'
import { ItemLookaheads } from './item-lookaheads.js'

/**
 * How the lookaheads of a state decide an inadequacy, in that state or along some path from it. It
 * does not say which inadequacy, so all that a state decides in the same way share one annotation.
 */
export interface Annotation {
  readonly token: SymbolId
  readonly shift: boolean
  /** In rule order. */
  readonly contributions: readonly Contribution[]
}

interface Contribution {
  readonly rule: RuleId
  /**
   * When the rule competes for the token: always, or only if one of these kernel items has it among
   * its lookaheads. The numbers are indexes into the kernel.
   */
  readonly when: readonly number[] | 'always'
}

/** One step of the budget is one look at a contribution. Tracing one back costs about 20 looks. */
const STEPS_TO_TRACE = 20

/**
 * By LR(0) state: its annotations. Each inadequacy is traced backwards for as long as lookaheads
 * can change it. The result is incomplete if the budget runs out.
 */
export function annotate(flow: LookaheadFlow, lalr: Lookaheads, budget: Budget): Annotation[][] {
  const { machine: lr0 } = flow
  const { grammar, states } = lr0
  const tracer = new Tracer(flow, new ItemLookaheads(flow, lalr))
  const annotations = states.map(() => new Map<string, Annotation>())
  const pending: { state: StateId; annotation: Annotation }[] = []
  const add = (state: StateId, annotation: Annotation): void => {
    const uncertain = annotation.contributions.filter(({ when }) => when !== 'always')
    budget.spend((STEPS_TO_TRACE + uncertain.length) * annotation.contributions.length)
    if (budget.exhausted || isSplitStable(grammar, annotation)) return
    const key = keyOf(annotation)
    if (annotations[state].has(key)) return
    annotations[state].set(key, annotation)
    pending.push({ state, annotation })
  }

  for (const { state, token, shift, rules } of findInadequacies(lr0, lalr.reductions)) {
    const contributions = rules.map((rule) => tracer.contribution(state, rule, token))
    add(state, { token, shift, contributions })
  }
  while (pending.length > 0 && !budget.exhausted) {
    const { state, annotation } = pending.pop()!
    for (const earlier of lalr.predecessors.at(1, state)) {
      add(earlier, tracer.stepBack(annotation, state, earlier))
    }
  }
  return annotations.map((own) => [...own.values()])
}

/** The action that wins in a copy of the annotated state. `lookaheads` has a row per kernel item. */
export function actionGiven(grammar: Grammar, annotation: Annotation, lookaheads: BitMatrix): number {
  const { token } = annotation
  const competes = ({ when }: Contribution): boolean =>
    when === 'always' || when.some((index) => lookaheads.has(index, token))
  return actionWhen(grammar, annotation, competes)
}

function actionWhen(grammar: Grammar, annotation: Annotation, competes: (it: Contribution) => boolean): number {
  const rules = annotation.contributions.filter(competes).map(({ rule }) => rule)
  return dominantAction(grammar, annotation.token, annotation.shift, rules)
}

/**
 * Whether the same action wins under any lookaheads, so that no split could matter. It is enough to
 * try the uncertain rules one by one: if no single rule changes the winner, no set of them does.
 */
function isSplitStable(grammar: Grammar, annotation: Annotation): boolean {
  const isCertain = ({ when }: Contribution): boolean => when === 'always'
  const winner = actionWhen(grammar, annotation, isCertain)
  return annotation.contributions.every((extra) => {
    if (isCertain(extra)) return true
    return winner === actionWhen(grammar, annotation, (it) => it === extra || isCertain(it))
  })
}

function keyOf({ token, shift, contributions }: Annotation): string {
  const rules = contributions.map(({ rule, when }) => `${rule}:${when.toString()}`)
  return `${token} ${shift} ${rules.join(' ')}`
}

/** Finds where a lookahead comes from. */
class Tracer {
  readonly #flow: LookaheadFlow
  readonly #bounds: ItemLookaheads

  constructor(flow: LookaheadFlow, bounds: ItemLookaheads) {
    this.#flow = flow
    this.#bounds = bounds
  }

  /** When a rule that is completed in `state` has `token` among its lookaheads. */
  contribution(state: StateId, rule: RuleId, token: SymbolId): Contribution {
    const { grammar, items } = this.#flow.machine
    const { lhs, rhs } = grammar.rules[rule]
    if (this.#bounds.alwaysFollows(lhs, token)) return { rule, when: 'always' }
    return { rule, when: this.#trace(state, [items.first[rule] + rhs.length], token) }
  }

  /** Puts an annotation in terms of a predecessor's kernel. Rules that cannot compete from there go. */
  stepBack({ token, shift, contributions }: Annotation, state: StateId, predecessor: StateId): Annotation {
    const { kernel } = this.#flow.machine.states[state]
    const traced = contributions.map(({ rule, when }): Contribution => {
      if (when === 'always') return { rule, when }
      const earlierItems = when.map((index) => kernel[index] - 1)
      return { rule, when: this.#trace(predecessor, earlierItems, token) }
    })
    const possible = traced.filter(({ when }) => when === 'always' || when.length > 0)
    return { token, shift, contributions: possible }
  }

  /** When any of these items of a state has `token` among its lookaheads. */
  #trace(state: StateId, items: readonly ItemId[], token: SymbolId): Contribution['when'] {
    const flow = this.#flow
    const sources = new Set<number>()
    for (const item of items) {
      const goto = flow.gotoOf(state, item)
      if (goto === undefined) {
        sources.add(kernelIndex(flow.machine.states[state].kernel, item))
        continue
      }
      if (flow.alwaysFollows.has(goto, token)) return 'always'
      for (const index of flow.followKernelItems(goto)) sources.add(index)
    }
    return [...sources]
      .filter((index) => this.#bounds.isPossible(state, index, token))
      .sort((left, right) => left - right)
  }
}
