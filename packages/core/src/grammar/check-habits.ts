// Code that keeps C's way to call `yyerror`, or to write a `%merge` function. It builds, and loses a message or a value.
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
import { actionsIn } from './actions.js'
import type { Grammar, GrammarSymbol } from './grammar.js'

/** C's `yyerror` takes the location and the parameters before its message, and often `printf`'s values after it. */
export function checkErrorCalls(grammar: Grammar, scannerCode: readonly Code[], diagnostics: Diagnostics): void {
  if (grammar.code.parameters.some(({ name }) => name === 'yyerror')) return
  for (const code of [...actionsIn(grammar).map((action) => action.code), ...scannerCode]) {
    for (const use of freeNames(code).filter(({ name }) => name === 'yyerror')) {
      const [first, ...rest] = callOf(use.node)?.arguments ?? []
      if (rest.length === 0) continue
      const span = spanIn(code, rangeOf(first, rest.at(-1)))
      if (/%[cdgs]/.test(stringValue(first) ?? '')) {
        diagnostics.warn('other', span, 'yyerror does not format its message; write a template string')
      } else if (!isText(first) && isText(rest.at(-1)!)) {
        const location = /^(?:@|yylloc$)/.test(sourceOf(code, first)) ? `, ${sourceOf(code, first)}` : ''
        const replacement = sourceOf(code, rest.at(-1)!) + location
        const message = `in an action, yyerror takes a message and then a location; write yyerror(${replacement})`
        // With a location type of the user's, the text may be a location.
        if (!location && grammar.settings.locationType) continue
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

/** In C a `%merge` function gets two unions, and takes from each the member for its symbol: `x0.stmt`. */
export function checkMergeFunctions(grammar: Grammar, diagnostics: Diagnostics): void {
  const merged = new Map<string, GrammarSymbol>()
  for (const { merge, lhs } of grammar.rules) if (merge) merged.set(merge.text.trim(), grammar.symbols[lhs])
  if (merged.size === 0) return
  for (const code of grammar.code.moduleLevel) {
    for (const { name, declaration } of topLevelBindings(code).filter((each) => merged.has(each.name))) {
      const merger = declaration.type === 'VariableDeclarator' ? declaration.init : declaration
      if (!merger || !isFunction(merger)) continue
      const uses = namesIn(code).uses.filter(({ binding }) => binding?.kind === 'parameter' && binding.scope === merger)
      const members = uses.flatMap(({ node }) => memberOf(node) ?? [])
      const isOfUnion = (member: { name: string }): boolean => namesValueOf(merged.get(name)!, member.name, grammar)
      // Any other use shows that the function knows what it gets.
      if (members.length < uses.length || !members.every(isOfUnion)) continue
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
