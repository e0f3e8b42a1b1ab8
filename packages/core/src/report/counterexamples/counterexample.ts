import type { StateId } from '../../automaton/automaton.js'
import type { RuleId, SymbolId } from '../../grammar/grammar.js'

/** Why two actions of one state collide. */
export interface Counterexample {
  readonly kind: 'shift/reduce' | 'reduce/reduce'
  readonly state: StateId
  /** The tokens on which they collide: always one for a shift. */
  readonly tokens: readonly SymbolId[]
  /** Both readings derive the same symbols from the same root, which proves the grammar ambiguous. */
  readonly unifying: boolean
  /** The readings agree up to the dot. They may not if LALR's merging of states made the conflict. */
  readonly samePrefix: boolean
  /** False if precedence has cut off every input that meets the conflict. It then has no context. */
  readonly reachable: boolean
  /** The shift comes first, or else the earlier rule. */
  readonly readings: readonly [Reading, Reading]
}

/** One of the two actions, in a context where it is the right one. */
export interface Reading {
  readonly action: 'shift' | 'reduce'
  /** The rule that the parser is in, and how many of its symbols it has read. */
  readonly rule: RuleId
  readonly dot: number
  readonly derivation: Derivation
}

/** A parse tree that goes no deeper than it must, so its leaves may be nonterminals. */
export interface Derivation {
  readonly symbol: SymbolId
  readonly name: string
  /** Absent in a leaf, and empty where the symbol derives nothing. */
  readonly children?: readonly Derivation[]
  /** The rule that gives `children`. Absent where steps were left out of a huge tree. */
  readonly rule?: RuleId
  /** In one node of each tree: the conflict arises after this many of its children. */
  readonly dot?: number
}
