// The actions of rules, and what the `$` and `@` words in them refer to.
import {
  elementsIn,
  maskReferences,
  splitAlternative,
  type Alternative,
  type Code,
  type CodeToken,
  type Element,
  type Label,
  type Span,
  type SymbolName,
} from '#tools'
import { once } from '../once.js'
import { isOwnVariable, spanOfToken, tokensOf } from './code.js'
import type { Dialect, Draft } from './draft.js'
import { lhsOf, ruleGroupsOf, type RuleGroup } from './rules.js'

/** Something whose value an action can name: a symbol of its rule, or the rule's left side. */
export interface Slot {
  /** What follows the `$`: a position, or another `$`. */
  readonly position: string
  readonly element: Element
  readonly label: Label | undefined
  /** The symbol whose name it goes by if it has no label. */
  readonly symbol: SymbolName | undefined
}

export interface Action {
  readonly code: Code
  readonly group: RuleGroup
  readonly alternative: Alternative
  /** Those that it can see, by each of the words that may follow `$`. */
  readonly slots: ReadonlyMap<string, Slot>
}

export interface Reference {
  readonly token: CodeToken
  readonly span: Span
  /** What follows the sign and any tag, without brackets. */
  readonly word: string
  /** Absent for `$0` and below, and for a mistake. */
  readonly slot: Slot | undefined
}

export const actionsOf = once((draft: Draft): Action[] =>
  ruleGroupsOf(draft).flatMap((group) => {
    const lhs = lhsOf(group)
    const left = slotOf({ kind: 'symbol', symbol: lhs, label: group.label, span: lhs.span }, '$')
    const nested = elementsIn(group.alternatives).filter((element) => element.kind === 'group')
    const actionsFor = (result: Slot, alternatives: readonly Alternative[]): Action[] =>
      alternatives.flatMap((alternative) => actionsIn(alternative, result, group, draft.dialect))
    return [
      ...actionsFor(left, group.alternatives),
      ...nested.flatMap((element) => actionsFor(slotOf({ ...element, label: undefined }, '$'), element.alternatives)),
    ]
  }),
)

export const referencesIn = once(({ code, slots }: Action): Reference[] => {
  const masked = maskReferences(code, { symbols: slots, declaredNames: new Set() })
  return tokensOf(code)
    .filter((token) => token.kind === 'reference' && !isOwnVariable(masked, token))
    .map((token) => {
      const word = wordOf(token)
      return { token, span: spanOfToken(code, token), word, slot: slots.get(word) }
    })
})

export function wordOf({ text }: CodeToken): string {
  const referent = text.slice(text[1] === '<' ? text.lastIndexOf('>') + 1 : 1)
  return referent.replace(/^\[\s*|\s*\]$/g, '')
}

function actionsIn(alternative: Alternative, left: Slot, group: RuleGroup, dialect: Dialect): Action[] {
  const { final } = splitAlternative(alternative)
  const right = alternative.elements.map((element, index) => slotOf(element, String(index + 1)))
  return alternative.elements.flatMap((element, index) => {
    if (element.kind !== 'action') return []
    const result = element === final ? left : slotOf(element, '$')
    return { code: element.code, group, alternative, slots: nameSlots(result, right.slice(0, index), dialect) }
  })
}

function slotOf(element: Element, position: string): Slot {
  const callee = element.kind === 'call' ? element.callee : undefined
  const symbol = element.kind === 'symbol' ? element.symbol : callee
  return { position, element, label: element.label, symbol: symbol?.kind === 'identifier' ? symbol : undefined }
}

/**
 * In Bison an ambiguous name is an error, which the check reports. In Jison the first `e` is `e` or
 * `e1`, the next `e2`.
 */
function nameSlots(result: Slot, before: readonly Slot[], dialect: Dialect): Map<string, Slot> {
  const slots = new Map([result, ...before].map((slot) => [slot.position, slot]))
  const counts = new Map<string, number>()
  for (const slot of dialect === 'jison' ? before : [...before, result]) {
    const name = slot.label?.name ?? slot.symbol?.name
    if (name === undefined) continue
    const count = (counts.get(name) ?? 0) + 1
    counts.set(name, count)
    if (count === 1) slots.set(name, slot)
    if (dialect === 'jison' && !slots.has(name + count)) slots.set(name + count, slot)
  }
  return slots
}
