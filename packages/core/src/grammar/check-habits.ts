// Warns of code that calls `yyerror`, or writes a `%merge` function, as C would. Such code builds,
// but loses a message or a value.
import type { Node } from '@babel/types'
import type { Diagnostics } from '../diagnostics/diagnostics.js'
import {
  callOf,
  freeNames,
  isFunction,
  memberOf,
  namesIn,
  rangeOf,
  sourceOf,
  spanIn,
  stringValue,
  topLevelBindings,
  unwrapped,
  type Code,
} from '../syntax/code/index.js'
import { actionsIn, type Grammar, type GrammarSymbol } from './grammar.js'

/**
 * C's `yyerror` takes the location and the parameters before its message, and often `printf`'s
 * values after it.
 */
export function checkErrorCalls(grammar: Grammar, scannerCode: readonly Code[], diagnostics: Diagnostics): void {
  if (grammar.code.parameters.some(({ name }) => name === 'yyerror')) return
  for (const code of [...actionsIn(grammar).map((action) => action.code), ...scannerCode]) {
    for (const use of freeNames(code).filter(({ name }) => name === 'yyerror')) {
      const [first, ...rest] = callOf(use.node)?.arguments ?? []
      if (rest.length === 0) continue
      const last = rest.at(-1)!
      const span = spanIn(code, rangeOf(first, last))
      if (/%[cdgs]/.test(stringValue(first) ?? '')) {
        const message = 'yyerror does not format its message; write a template string'
        diagnostics.warn('other', span, message)
      } else if (!isText(first) && isText(last)) {
        const firstText = sourceOf(code, first)
        const startsWithLocation = /^(?:@|yylloc$)/.test(firstText)
        // With a location type of the user's, the text at the end may be a location.
        if (!startsWithLocation && grammar.settings.locationType) continue
        const replacement = sourceOf(code, last) + (startsWithLocation ? `, ${firstText}` : '')
        const message = `in an action, yyerror takes a message and then a location; write yyerror(${replacement})`
        diagnostics.warn('other', span, message, code.verbatim ? { fix: { span, replacement } } : {})
      }
    }
  }
}

/** A string, a template, or a sum that begins with one. */
function isText(expression: Node): boolean {
  let node = unwrapped(expression)
  while (node.type === 'BinaryExpression' && node.operator === '+') node = unwrapped(node.left)
  return node.type === 'StringLiteral' || node.type === 'TemplateLiteral'
}

/** In C a `%merge` function gets two unions, and takes its symbol's member from each: `x0.stmt`. */
export function checkMergeFunctions(grammar: Grammar, diagnostics: Diagnostics): void {
  const merged = new Map<string, GrammarSymbol>()
  for (const { merge, lhs } of grammar.rules) {
    if (merge) merged.set(merge.text.trim(), grammar.symbols[lhs])
  }
  if (merged.size === 0) return
  for (const code of grammar.code.moduleLevel) {
    for (const { name, declaration } of topLevelBindings(code)) {
      const symbol = merged.get(name)
      const merger = declaration.type === 'VariableDeclarator' ? declaration.init : declaration
      if (!symbol || !merger || !isFunction(merger)) continue
      const usesOfParameters = namesIn(code).uses.filter(({ binding }) => {
        return binding?.kind === 'parameter' && binding.scope === merger
      })
      const members = usesOfParameters.flatMap(({ node }) => memberOf(node) ?? [])
      // Any other use of a parameter shows that the function knows what it gets.
      if (members.length < usesOfParameters.length) continue
      if (!members.every((member) => namesValueOf(symbol, member.name, grammar))) continue
      for (const { node } of members) {
        const span = spanIn(code, rangeOf(node))
        const replacement = sourceOf(code, node.object)
        const message = `a %merge function gets the values themselves, not unions; write ${replacement}`
        diagnostics.warn('other', span, message, { fix: { span, replacement } })
      }
    }
  }
}

/** Whether C's union would have a member of this name for the symbol's value. */
function namesValueOf({ name, type }: GrammarSymbol, member: string, { code }: Grammar): boolean {
  if (!type) return false
  return type.verbatim ? member === name : code.valueMembers.get(member)?.text === type.text
}
