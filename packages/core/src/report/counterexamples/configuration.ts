// One point of the search in unify.ts, and the moves that lead from one point to the next.
import type { ItemId, StateId } from '../../automaton/automaton.js'
import type { Rule, SymbolId } from '../../grammar/grammar.js'
import type { Reading } from './counterexample.js'
import { GrowingTree } from './growing-tree.js'
import type { Remainder } from './remainder.js'
import type { Scene } from './scene.js'

/** Which of the two parsers. */
export type Side = 0 | 1

/** What matters about the derivation that one parser has built so far. */
export interface Parser {
  readonly root: SymbolId
  /** How many entries of the shared stack lie under `root`. */
  readonly depth: number
  /** What it must read to complete `root`. */
  readonly remainder: Remainder | undefined
}

/** Two parsers that had one stack at the conflict, took different actions, and have read alike since. */
export interface Configuration {
  readonly parsers: readonly [Parser, Parser]
  /** The stack at the conflict, top first, as far down as a parser has had to look. */
  readonly stack: readonly StateId[]
  /** Whether they have read the conflict's token. */
  readonly started: boolean
  readonly cost: number
  readonly move: Move
  readonly previous: Configuration | undefined
}

export type Move =
  | { readonly kind: 'begin'; readonly items: readonly [ItemId, ItemId] }
  /** Choose the next state down the stack. */
  | { readonly kind: 'deepen' }
  /** Both read the symbol that both await. */
  | { readonly kind: 'match' }
  /** They will expand that symbol instead. It is a move of its own, to put off its many outcomes. */
  | { readonly kind: 'split' }
  /** One completes its root, and goes on in a rule that awaited it. */
  | { readonly kind: 'climb'; readonly side: Side; readonly parent: ItemId }
  /** One replaces the symbol that it awaits, by a rule or by nothing. */
  | { readonly kind: 'expand'; readonly side: Side; readonly rule: Rule }
  | { readonly kind: 'vanish'; readonly side: Side }

/** Builds the two derivations by making again the moves that led to a configuration. */
export function replay({ facts, tokens }: Scene, last: Configuration): [Reading, Reading] {
  const moves: Move[] = []
  for (let step: Configuration | undefined = last; step; step = step.previous) moves.push(step.move)
  let trees: GrowingTree[] = []
  let started = false
  for (const move of moves.toReversed()) {
    if (move.kind === 'begin') trees = move.items.map((item) => new GrowingTree(facts, item))
    else if (move.kind === 'climb') trees[move.side].climb(move.parent)
    else if (move.kind === 'expand') trees[move.side].expand(move.rule)
    else if (move.kind === 'vanish') trees[move.side].vanish()
    else if (move.kind === 'match') {
      for (const tree of trees) {
        if (started) tree.keep()
        else tree.expose(tokens)
      }
      started = true
    }
  }
  return [trees[0].finish(), trees[1].finish()]
}
