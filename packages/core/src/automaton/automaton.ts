// The finished automaton, as the later stages see it. `build-automaton.ts` makes one.
import type { Grammar, RuleId, SymbolId } from '../grammar/grammar.js'
import type { BitSet } from './bit-set.js'

/** An index into `Automaton.states`. */
export type StateId = number
/**
 * An item is a rule with a dot in it, such as `sum: sum • '+' term`. Its id is an index into the
 * arrays of `Items`. A rule's items are numbered in a row, so `item + 1` has the dot one symbol on.
 */
export type ItemId = number

/** `Items.next` of an item whose dot is at the end. */
export const NO_SYMBOL = -1

export interface Items {
  /** By rule: its item with the dot at the start. */
  readonly first: Int32Array
  /** By item: its rule. */
  readonly rule: Int32Array
  /** By item: the symbol after the dot. */
  readonly next: Int32Array
}

/** The LR automaton, numbered as Bison numbers it, after precedence has settled what it can. */
export interface Automaton {
  readonly grammar: Grammar
  readonly items: Items
  readonly states: readonly State[]
  /** What precedence left open, by state and then by token. */
  readonly conflicts: readonly Conflict[]
}

export interface State {
  readonly id: StateId
  /** Every transition into a state is on the same symbol, so a transition need only name its target. */
  readonly symbol: SymbolId
  /** The items that define the state, in order. `Closures` gives the rest. */
  readonly kernel: Int32Array
  /**
   * The targets of the transitions on tokens, in symbol order, without those that precedence
   * removed. Many states may share one list.
   */
  readonly shifts: Int32Array
  /** Targets of the transitions on nonterminals, in symbol order. */
  readonly gotos: Int32Array
  /**
   * In rule order, unless the dialect has another. A deterministic parser prefers a shift, and then
   * the first of these that has the token.
   */
  readonly reductions: readonly Reduction[]
  /** Tokens that `%nonassoc` made errors here. */
  readonly errors: readonly SymbolId[]
  /** The rule reduced on any token with no other action. Reducing a rule of `$accept` is accepting. */
  readonly defaultRule: RuleId | undefined
  readonly resolutions: readonly Resolution[]
}

export interface Reduction {
  readonly rule: RuleId
  /** Absent where the state needs no token to choose this reduction. */
  readonly lookaheads: BitSet | undefined
}

/** A shift/reduce conflict that precedence settled. */
export interface Resolution {
  readonly rule: RuleId
  readonly token: SymbolId
  readonly outcome: 'shift' | 'reduce' | 'error'
  readonly by: 'precedence' | 'associativity'
}

/** Two or more actions for one token in one state. */
export interface Conflict {
  readonly state: StateId
  readonly token: SymbolId
  /** Whether shifting is one of them. */
  readonly shift: boolean
  readonly rules: readonly RuleId[]
}
