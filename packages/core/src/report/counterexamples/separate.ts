import type { ItemId, StateId } from '../../automaton/automaton.js'
import type { SymbolId } from '../../grammar/grammar.js'
import { type Context, findContext } from './context.js'
import type { Counterexample, Reading } from './counterexample.js'
import { GrowingTree } from './growing-tree.js'
import { createScene, type Scene, type Shared } from './scene.js'

type Contexts = readonly [Context | undefined, Context | undefined]

interface SeparateExamples extends Pick<Counterexample, 'readings' | 'reachable' | 'samePrefix'> {
  /** The states that they pass through. */
  readonly preferred: ReadonlySet<StateId>
}

interface Rivals {
  readonly state: StateId
  readonly tokens: readonly SymbolId[]
  readonly items: readonly [ItemId, ItemId]
}

/** A nonunifying counterexample: an example for each item, on the first token that suits both. */
export function findSeparateExamples(shared: Shared, { state, tokens, items }: Rivals): SeparateExamples {
  for (let index = 0; ; index++) {
    const scene = createScene(shared, [tokens[index]])
    const [first, second] = findContexts(scene, state, items)
    const reachable = first !== undefined && second !== undefined
    if (!reachable && index + 1 < tokens.length) continue
    return {
      readings: [readingIn(scene, items[0], first), readingIn(scene, items[1], second)],
      reachable,
      samePrefix: reachable && String(first.stack) === String(second.stack),
      preferred: new Set([first?.stack ?? [], second?.stack ?? []].flat()),
    }
  }
}

/**
 * A context for each of two items, with the same stack if either's shortest one suits the other.
 * That always works for a shift. For two reductions it can fail, as it does when only LALR's
 * merging of states brought them together.
 */
function findContexts(scene: Scene, state: StateId, [first, second]: readonly [ItemId, ItemId]): Contexts {
  const find = (item: ItemId, along?: readonly StateId[]): Context | undefined => {
    const { lhs, rhs } = scene.facts.ruleOf(item)
    const dot = scene.facts.dotOf(item)
    return findContext(scene, { state, symbol: lhs, dot, needsToken: dot === rhs.length }, along)
  }
  const ofSecond = find(second)
  const besideSecond = ofSecond && find(first, ofSecond.stack)
  if (besideSecond) return [besideSecond, ofSecond]
  const ofFirst = find(first)
  return [ofFirst, (ofFirst && find(second, ofFirst.stack)) ?? ofSecond]
}

/** An item in its context, with the conflict's token after the dot. */
function readingIn({ facts, tokens }: Scene, item: ItemId, context: Context | undefined): Reading {
  const tree = new GrowingTree(facts, item)
  let exposed = tree.expose(tokens)
  for (const parent of context?.parents ?? []) {
    tree.climb(parent)
    exposed ||= tree.expose(tokens)
  }
  return tree.finish()
}
