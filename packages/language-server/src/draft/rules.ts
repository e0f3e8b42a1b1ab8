import {
  elementsIn,
  textOf,
  type Alternative,
  type Element,
  type RulesDeclaration,
  type Span,
  type SymbolName,
  type TemplateDeclaration,
} from '#tools'
import { once } from '../once.js'
import type { Draft } from './draft.js'

/** `name: … | … ;`, with or without `%rule` before it. */
export type RuleGroup = RulesDeclaration | TemplateDeclaration

export const ruleGroupsOf = once(({ grammar }: Draft): RuleGroup[] =>
  grammar.declarations.filter((each) => each.kind === 'rules' || each.kind === 'template'),
)

export function lhsOf(group: RuleGroup): SymbolName {
  return group.kind === 'rules' ? group.lhs : group.name
}

export function parametersOf(group: RuleGroup): readonly SymbolName[] {
  return group.kind === 'template' ? group.parameters : []
}

export function extentOf(group: RuleGroup): Span {
  const { file, start, end } = lhsOf(group).span
  const last = group.alternatives.at(-1)!
  const lastLabel = last.elements.at(-1)?.label
  return file.span(start, Math.max(end, last.span.end, lastLabel?.span.end ?? 0))
}

/** A rule's alternatives, and those of the groups in them. */
export function allAlternativesOf({ alternatives }: RuleGroup): Alternative[] {
  const groups = elementsIn(alternatives).filter((element) => element.kind === 'group')
  return [...alternatives, ...groups.flatMap((group) => group.alternatives)]
}

/** As it is written, less its labels and the text of its actions. */
export function spellElement(element: Element): string {
  switch (element.kind) {
    case 'symbol':
      return textOf(element.span)
    case 'action':
      return '{…}'
    case 'repetition':
      return spellElement(element.operand) + element.operator
    case 'call':
      return `${element.callee.name}(${element.operands.map(spellElement).join(', ')})`
    case 'group':
      return `(${element.alternatives.map(spellAlternative).join(' | ')})`
  }
}

export function spellAlternative({ elements }: Alternative): string {
  const symbols = elements.filter(({ kind }) => kind !== 'action')
  return symbols.map(spellElement).join(' ') || '%empty'
}
