// Whether a scanner's tokens may depend on where in the text it is. If so, no part of a syntax tree outlives an edit
// before it. Most scanners that use `yylloc` only carry a position along, to the start of a string or to an error.
import type { Node } from '@babel/types'
import { flexUsesIn } from '../../scanner/vocabulary.js'
import {
  ancestorsOf,
  isAssigned,
  isCall,
  isMember,
  memberOf,
  namesIn,
  parentOf,
  topLevelBindings,
  unwrapped,
  wrapped,
  type Use,
} from '../../syntax/code/index.js'
import type { Plan } from './plan.js'

const SOURCES = ['yylloc', 'yyplace']

/** The per-parse variables that carry positions; or nothing, if some code does more with a position than that. */
export function findPlaceVariables({ liveCode, parseCode, ownNames, uses, renumbers }: Plan): Set<string> | undefined {
  if (renumbers || uses.has('yylineno')) return undefined
  const bindings = [...parseCode].flatMap(topLevelBindings)
  const isVariable = (name: string): boolean => bindings.some((binding) => binding.name === name)
  const outerUses = liveCode.flatMap((code) =>
    namesIn(code).uses.filter(({ binding }) => !binding || bindings.includes(binding)),
  )
  const flexUses = liveCode.flatMap((code) => flexUsesIn(code, ownNames))
  const valuesAreUnread = flexUses.every(({ name, node }) => name !== 'yylval' || isAssigned(node))

  const carriers = new Set(SOURCES.filter((name) => uses.has(name)))
  const stores: Node[] = []
  const isCarried = ({ node }: Use): boolean => {
    // A tree has no values.
    if (valuesAreUnread && [...ancestorsOf(node)].some(setsValue)) return true
    const whole = wholePlaceAround(node)
    const outer = parentOf(whole)!
    if (isCall(outer)) return outer.arguments.at(-1) === whole && takesLocation(outer.callee, outer.arguments.length)
    if (outer.type !== 'AssignmentExpression' || outer.operator !== '=') return false
    const target = rootOf(outer.left)
    if (parentOf(outer)!.type !== 'ExpressionStatement' || !(target === 'yylloc' || isVariable(target))) return false
    carriers.add(target)
    stores.push(outer.right)
    return true
  }
  for (const name of carriers) if (!outerUses.every((use) => use.name !== name || isCarried(use))) return undefined

  for (const { name, declaration } of bindings) {
    if (carriers.has(name) && declaration.type === 'VariableDeclarator' && declaration.init)
      stores.push(declaration.init)
  }
  return stores.every((value) => isMadeOf(carriers, value)) ? carriers : undefined
}

function setsValue(node: Node): boolean {
  return node.type === 'AssignmentExpression' && rootOf(node.left) === 'yylval'
}

function takesLocation(callee: Node, argumentCount: number): boolean {
  return (
    callee.type === 'Identifier' && (callee.name === 'yyerror' ? argumentCount === 2 : callee.name.startsWith('make_'))
  )
}

/** From `yylloc` up to `yylloc.start`, or to `{ start, end: yylloc.end }`. */
function wholePlaceAround(node: Node): Node {
  for (;;) {
    node = wrapped(node)
    const outer = parentOf(node)!
    if (isEnd(memberOf(node)?.name)) node = outer
    else if (outer.type === 'SpreadElement' || (outer.type === 'ObjectProperty' && outer.value === node)) {
      if (parentOf(outer)!.type !== 'ObjectExpression') return node
      node = parentOf(outer)!
    } else return node
  }
}

function isEnd(name: string | undefined): boolean {
  return name === 'start' || name === 'end'
}

/** The `a` of `a` and of `a.start`. Any other expression has none. */
function rootOf(expression: Node): string {
  const node = unwrapped(expression)
  if (node.type === 'Identifier') return node.name
  return isMember(node) && isEnd(memberOf(node.object)?.name) ? rootOf(node.object) : ''
}

/** Whether the positions in a value all come from these variables. */
function isMadeOf(carriers: ReadonlySet<string>, value: Node): boolean {
  const node = unwrapped(value)
  if (node.type !== 'ObjectExpression') return carriers.has(rootOf(node)) || rootOf(node) === 'undefined'
  return node.properties.every((property) => {
    if (property.type === 'SpreadElement') return isMadeOf(carriers, property.argument)
    if (property.type !== 'ObjectProperty' || property.computed || property.key.type !== 'Identifier') return false
    return isEnd(property.key.name) ? isMadeOf(carriers, property.value) : property.key.name !== 'offset'
  })
}
