import { addToGroup } from '../common/groups.js'
import type { Span } from '../diagnostics/source-file.js'
import {
  splitAlternative,
  type ActionElement,
  type Alternative,
  type Element,
  type Expectation,
  type Label,
  type RulesDeclaration,
} from '../syntax/tree.js'
import type { DraftAction, DraftRule, DraftSymbol } from './draft.js'
import type { ExpectedConflicts } from './grammar.js'
import { resolveReferences, type Named, type ReferenceContext } from './references.js'
import type { SymbolTable } from './symbol-table.js'

/**
 * One rule for each alternative. A parser can run code only when it reduces, so a mid-rule action
 * becomes a symbol with an empty rule, which comes first:
 *
 *     a: b { x() } c     becomes     $@1: %empty { x() }     a: b $@1 c
 */
export function collectRules(
  groups: readonly RulesDeclaration[],
  table: SymbolTable,
  context: ReferenceContext,
): DraftRule[] {
  let midRuleCount = 0
  const symbolFor = (element: Element): DraftSymbol => {
    if (element.kind === 'symbol') return table.get(element.symbol)
    const name = `$@${++midRuleCount}`
    const tag = element.kind === 'action' ? element.tag : undefined
    const { span } = element
    return table.add({ name, role: 'nonterminal', origin: 'midrule', hasRules: true, tag, span })
  }
  const rules: DraftRule[] = []
  for (const group of groups) {
    for (const alternative of group.alternatives) {
      const rhs = splitAlternative(alternative).body.map(symbolFor)
      rulesOf(group, alternative, rhs, table, context).forEach((rule) => rules.push(rule))
    }
  }
  return rules
}

const NOTHING_EXPECTED: ExpectedConflicts = { shiftReduce: undefined, reduceReduce: undefined }

/** If there are several of one kind, the last counts. */
export function expectedConflicts(expectations: readonly Expectation[]): ExpectedConflicts {
  if (expectations.length === 0) return NOTHING_EXPECTED
  const last = (kind: Expectation['kind']): { count: number; span: Span } | undefined => {
    const found = expectations.findLast((expectation) => expectation.kind === kind)
    return found && { count: found.count, span: found.span }
  }
  return { shiftReduce: last('expect'), reduceReduce: last('expect-rr') }
}

function rulesOf(
  group: RulesDeclaration,
  alternative: Alternative,
  rhs: readonly DraftSymbol[],
  table: SymbolTable,
  context: ReferenceContext,
): DraftRule[] {
  const { body, final } = splitAlternative(alternative)
  const lhs = table.get(group.lhs)
  let names: Map<string, Named[]> | undefined
  const resolve = ({ code }: ActionElement, result: DraftSymbol, depth: number): DraftAction => {
    names ??= namesOf(group, body)
    const rule = { rhs, names, depth, isMidRule: result !== lhs }
    return resolveReferences(code, { result, rule }, context)
  }

  const rules: DraftRule[] = []
  const expectations = alternative.expectations?.toReversed() ?? []
  for (let index = 0; index < body.length; index++) {
    const element = body[index]
    if (element.kind !== 'action') continue
    // A mid-rule action takes each %expect that comes before the element after it.
    const own: Expectation[] = []
    const limit = alternative.elements[index + 1].span.start
    while (expectations.length > 0 && expectations.at(-1)!.span.start < limit) {
      own.push(expectations.pop()!)
    }
    rules.push({
      lhs: rhs[index],
      rhs: [],
      rhsSpans: [],
      action: resolve(element, rhs[index], index),
      isPredicate: element.isPredicate ?? false,
      expected: expectedConflicts(own),
      span: element.span,
    })
  }
  rules.push({
    lhs,
    rhs,
    rhsSpans: body.map(({ span }) => span),
    prec: alternative.prec && table.get(alternative.prec),
    action: final && resolve(final, lhs, rhs.length),
    isPredicate: final?.isPredicate ?? false,
    dprec: alternative.dprec?.value,
    merge: alternative.merge,
    holds: alternative.holds,
    expected: expectedConflicts(expectations.reverse()),
    span: alternative.span,
  })
  if (alternative.merge) context.check?.passes(alternative.merge)
  if (rules.length === 1) return rules
  // Bison drops the `$` from the name of a mid-rule symbol whose value is set or used.
  for (const { kind, symbol } of rules.flatMap(({ action }) => action?.references ?? [])) {
    if (kind === 'value' && symbol?.origin === 'midrule') symbol.name = symbol.name.replace('$', '')
  }
  return rules
}

/** For each name that an action may write after `$`: the places in the rule that it could mean. */
function namesOf({ lhs, label }: RulesDeclaration, body: readonly Element[]): Map<string, Named[]> {
  const names = new Map<string, Named[]>()
  const addBoth = (position: number, name: string | undefined, span: Span, label: Label | undefined): void => {
    if (label) addToGroup(names, label.name, { position, span: label.span })
    if (name === undefined || name === label?.name) return
    addToGroup(names, name, label ? { position, span, hiddenBy: label.name } : { position, span })
  }
  addBoth(0, lhs.value, lhs.span, label)
  for (const [index, element] of body.entries()) {
    const symbol = element.kind === 'symbol' ? element.symbol : undefined
    const name = symbol?.referredToAs ?? (symbol?.kind === 'identifier' ? symbol.value : undefined)
    addBoth(index + 1, name, element.span, element.label)
  }
  for (const places of names.values()) {
    places.sort((a, b) => Number('hiddenBy' in a) - Number('hiddenBy' in b))
  }
  return names
}
