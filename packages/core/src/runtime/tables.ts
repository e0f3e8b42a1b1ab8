/**
 * The automaton; emit/tables/layout.ts says how it is stored.
 *
 * States below `firstReducing` look at the next token. The rest do nothing but reduce one rule, so they double as the
 * names of the reductions. An action is a state to shift to, a negated reducing state to reduce by, or 0 for an error.
 */
export interface YYTables {
  start: number
  firstReducing: number
  actionOf: (state: number, token: number) => number
  /** Nonterminals count from 0, which is `$accept`. */
  gotoOf: (state: number, nonterminal: number) => number
  /** By reducing state, from `firstReducing`: the rule's nonterminal and length. */
  lhs: ArrayLike<number>
  lengths: ArrayLike<number>
}

/** A parse that ends makes fewer reductions on one token than this for each rule, plus one for each slot it pops. */
export const YY_REDUCTIONS_PER_RULE = 999

/**
 * Whether a parser in `state`, over `states` below `top`, would come to shift `symbol`. It tries the reductions on
 * the side, as in Denny and Malloy's lookahead correction (2010, §3.5.2). `recall` may know the answer for a stack
 * that is passed on the way.
 */
export function yycanShift(
  tables: YYTables,
  states: number[],
  top: number,
  state: number,
  symbol: number,
  recall?: (top: number, state: number) => boolean | undefined,
): boolean {
  const pushed: number[] = []
  for (let steps = (top + YY_REDUCTIONS_PER_RULE) * tables.lhs.length; steps--;) {
    const action = tables.actionOf(state, symbol)
    const verdict = action >= 0 ? action > 0 : pushed.length > 0 ? undefined : recall?.(top, state)
    if (verdict !== undefined) return verdict
    const reduction = -action - tables.firstReducing
    pushed.push(state)
    for (let length = tables.lengths[reduction]!; length--;) if (pushed.pop() === undefined) top--
    state = tables.gotoOf(pushed[pushed.length - 1] ?? states[top - 1]!, tables.lhs[reduction]!)
  }
  return false
}

export function yyshorts(content: number[] | number): Int16Array {
  return new Int16Array(content as number)
}

export function yyints(content: number[] | number): Int32Array {
  return new Int32Array(content as number)
}

/** Fills `array` from the differences between neighbours, each written five bits to a character, sign first. */
export function yyunpack(array: Int16Array | Int32Array, packed: string): void {
  for (let at = 0, index = 0, value = 0, bits = 0, shift = 0; at < packed.length; at++) {
    const digit = packed.charCodeAt(at) - 63
    bits |= (digit & 31) << shift
    shift += 5
    if (digit > 31) continue
    array[index++] = value += bits & 1 ? ~(bits >> 1) : bits >> 1
    bits = shift = 0
  }
}
