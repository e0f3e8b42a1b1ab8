// The value, type, name and identity of a group, such as `(key ':' value)`.
import type { Span } from '../../diagnostics/source-file.js'
import { syntheticCode } from '../../syntax/code/index.js'
import {
  splitAlternative,
  type ActionElement,
  type Alternative,
  type Element,
  type Holding,
  type SymbolName,
} from '../../syntax/tree.js'
import type { Instances } from './instances.js'
import { enclose } from './library.js'

export function madeAction(text: string, span: Span): ActionElement {
  return { kind: 'action', code: syntheticCode(text, span), span }
}

/**
 * Gives one alternative of a group its value. That is its action's value if it has one. Otherwise
 * it is the value of its one symbol that is not a literal, or a tuple if there are several. A
 * literal that stands alone counts too, as in `('+' | '-')`. `expanded` is `written` without sugar.
 */
export function withValue(
  written: Alternative,
  expanded: Alternative,
  instances: Instances,
): { alternative: Alternative; type: string } {
  if (splitAlternative(written).final) return { alternative: expanded, type: 'any' }
  const { elements, span } = expanded
  const kept = elements.flatMap((element, index) => {
    if (element.kind !== 'symbol') return []
    if (elements.length > 1 && isLiteral(written.elements[index])) return []
    return { index, type: instances.typeOf(element.symbol) }
  })
  const positions = kept.map(({ index }) => index)
  const value = oneOrTuple(positions.map((index) => `$${index + 1}`))
  const holds: Holding = { shape: kept.length === 1 ? 'one' : 'tuple', positions }
  const action = elements.length === 1 ? [] : [madeAction(`$$ = ${value}`, span)]
  const alternative = { ...expanded, elements: [...elements, ...action], synthetic: true, holds }
  return { alternative, type: oneOrTuple(kept.map((each) => each.type)) }
}

function oneOrTuple(parts: readonly string[]): string {
  return parts.length === 1 ? parts[0] : `[${parts.join(', ')}]`
}

function isLiteral(element: Element): boolean {
  return element.kind === 'symbol' && element.symbol.kind !== 'identifier'
}

export function unionOf(types: readonly string[]): string {
  const distinct = [...new Set(types)]
  if (distinct.includes('any')) return 'any'
  return distinct.length === 1 ? distinct[0] : distinct.map(enclose).join(' | ')
}

export function symbolsOf(alternatives: readonly Alternative[]): SymbolName[] {
  return alternatives
    .flatMap(({ elements }) => elements)
    .flatMap((element) => (element.kind === 'symbol' ? element.symbol : []))
}

/** The group as reports show it. */
export function groupName(alternatives: readonly Alternative[]): string {
  const spell = (alternative: Alternative): string => {
    const names = symbolsOf([alternative]).map(({ name }) => name)
    return names.join(' ') || '%empty'
  }
  return `(${alternatives.map(spell).join(' | ')})`
}

/** All that makes one group differ from another. */
export function groupKey(alternatives: readonly Alternative[], instances: Instances): unknown {
  return alternatives.map(({ elements, prec, dprec, merge, expectations }) => {
    const hasOwnCode = elements.some((element) => element.kind === 'action' && element.code.verbatim)
    const parts = elements.map((element) => {
      if (element.kind === 'action') {
        return [element.code.text, element.tag?.text, element.isPredicate, element.label?.name]
      }
      if (element.kind !== 'symbol') return undefined
      // What a symbol is called matters only if the user's code can refer to it.
      const { label, symbol } = element
      const calledBy = label?.name ?? symbol.referredToAs ?? symbol.name
      return [instances.keyOf(symbol), hasOwnCode && calledBy]
    })
    const counts = expectations?.map(({ kind, count }) => [kind, count])
    return [parts, prec && instances.keyOf(prec), dprec?.value, merge?.text, counts]
  })
}
