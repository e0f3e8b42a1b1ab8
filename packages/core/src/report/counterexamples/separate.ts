import type { ItemId, StateId } from '../../automaton/automaton.js'
import { type Context, findContext, type Scene } from './context.js'
import type { Reading } from './counterexample.js'
import { GrowingTree } from './growing-tree.js'

type Contexts = readonly [Context | undefined, Context | undefined]

/**
 * A context for each of two items, with the same stack if either's shortest one suits the other. That always works
 * for a shift. For two reductions it can fail, as it does when only LALR's merging of states brought them together.
 */
export function findContexts(scene: Scene, state: StateId, [first, second]: readonly [ItemId, ItemId]): Contexts {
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

/** One half of a nonunifying counterexample: an item in its context, with the conflict's token after the dot. */
export function readingIn({ facts, tokens }: Scene, item: ItemId, context: Context | undefined): Reading {
  const tree = new GrowingTree(facts, item)
  let exposed = tree.expose(tokens)
  for (const parent of context?.parents ?? []) {
    tree.climb(parent)
    exposed ||= tree.expose(tokens)
  }
  return tree.finish()
}
