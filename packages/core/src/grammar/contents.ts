// No `%destructor` can name `x*` or a group. So when such a value is discarded, the parser runs the
// destructors of the values inside it. This file works out what is inside each.
import { groupBy } from '../common/groups.js'
import type { Diagnostics } from '../diagnostics/diagnostics.js'
import type { Declared } from './declare-symbols.js'
import type { DraftRule, DraftSymbol } from './draft.js'
import type { Contents } from './grammar.js'
import { handlerOf } from './handlers.js'

export type DraftContents = Contents<DraftSymbol>

/** The contents of all sugar that holds a value with a destructor. `rules` are not yet inlined. */
export function findContents(
  rules: readonly DraftRule[],
  declared: Declared,
  diagnostics: Diagnostics,
): Map<DraftSymbol, DraftContents> {
  const madeRules = rules.filter(({ lhs }) => lhs.origin === 'sugar' || lhs.inline)
  const rulesOf = groupBy(madeRules, ({ lhs }) => lhs)
  const found = new Map<DraftSymbol, DraftContents>()
  const destroyers = new Map<DraftSymbol, DraftSymbol | undefined>()

  /** The symbol whose destructor, written or derived, takes a value of this one. */
  function destroyerOf(symbol: DraftSymbol): DraftSymbol | undefined {
    if (!symbol.inline && handlerOf(symbol, 'destructor', declared)) return symbol
    if (!rulesOf.has(symbol) || destroyers.has(symbol)) return destroyers.get(symbol)
    // This stands in while `derive` runs, so that a rule that mentions its own symbol ends the search.
    destroyers.set(symbol, undefined)
    destroyers.set(symbol, derive(symbol))
    return destroyers.get(symbol)
  }

  function derive(symbol: DraftSymbol): DraftSymbol | undefined {
    const own = rulesOf.get(symbol)!
    const contents = commonContents(own)
    if (!contents) warnOfLoss(symbol, own)
    if (!contents?.parts.some(Boolean)) return undefined
    // An inline symbol is never on the stack, so it can only stand for another.
    if (symbol.inline) return contents.shape === 'one' ? contents.parts[0] : undefined
    found.set(symbol, contents)
    return symbol
  }

  /** A value does not tell which rule made it, so all the rules that hold something must agree. */
  function commonContents(own: readonly DraftRule[]): DraftContents | undefined {
    const all = own.filter(holdsSomething).map(contentsOf)
    const [first] = all
    if (!first || !all.every((other) => other && areAlike(first, other))) return undefined
    const mayBeUndefined = own.some(({ rhs, action }) => rhs.length === 0 && !action)
    return mayBeUndefined && first.shape === 'one' ? { ...first, shape: 'optional' } : first
  }

  function contentsOf({ rhs, action, holds }: DraftRule): DraftContents | undefined {
    // What the user's action does with its values is the user's business.
    if (action && !holds) return undefined
    const { shape, positions } = holds ?? { shape: 'one', positions: [0] }
    return { shape, parts: positions.map((position) => destroyerOf(rhs[position])) }
  }

  function areAlike(one: DraftContents, other: DraftContents): boolean {
    const codeOf = (part: DraftSymbol | undefined): unknown => part && (handlerOf(part, 'destructor', declared) ?? part)
    if (one.shape !== other.shape || one.parts.length !== other.parts.length) return false
    return one.parts.every((part, index) => codeOf(part) === codeOf(other.parts[index]))
  }

  function warnOfLoss({ name, span, tag, inline }: DraftSymbol, own: readonly DraftRule[]): void {
    const held = own.flatMap(({ rhs }) => rhs).find(destroyerOf)
    if (!held || inline) return
    const problem = `discarding ${name} does not run the %destructor of ${held.name}`
    diagnostics.warn('other', span, `${problem}; write %destructor { … } <${tag?.text ?? 'any'}>`)
  }

  for (const symbol of rulesOf.keys()) destroyerOf(symbol)
  return found
}

/** False for an empty list, an empty rule, and a rule that only hands on its own symbol's value. */
function holdsSomething({ lhs, rhs, action, holds }: DraftRule): boolean {
  if (holds?.shape === 'list') return holds.positions.length > 0
  return action !== undefined || (rhs.length > 0 && rhs[0] !== lhs)
}
