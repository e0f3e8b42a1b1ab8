// Whether a scanner's tokens may depend on where in the text it is. If so, no part of a syntax tree
// outlives an edit before it. Most scanners that use `yylloc` only carry a position along, to the
// start of a string or to an error.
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

/**
 * The per-parse variables that carry positions; or nothing, if some code does more with a position
 * than that.
 */
export function findPlaceVariables(plan: Plan): Set<string> | undefined {
  const { liveCode, parseCode, ownNames, uses, renumbers } = plan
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
    if (isCall(outer)) {
      return outer.arguments.at(-1) === whole && takesLocation(outer.callee, outer.arguments.length)
    }
    if (outer.type !== 'AssignmentExpression' || outer.operator !== '=') return false
    const target = rootOf(outer.left)
    if (parentOf(outer)!.type !== 'ExpressionStatement') return false
    if (target !== 'yylloc' && !isVariable(target)) return false
    carriers.add(target)
    stores.push(outer.right)
    return true
  }
  // `isCarried` adds to `carriers`, and this loop meets those too.
  for (const name of carriers) {
    if (!outerUses.every((use) => use.name !== name || isCarried(use))) return undefined
  }

  for (const { name, declaration } of bindings) {
    const initialValue = declaration.type === 'VariableDeclarator' && declaration.init
    if (carriers.has(name) && initialValue) stores.push(initialValue)
  }
  return stores.every((value) => isMadeOf(carriers, value)) ? carriers : undefined
}

function setsValue(node: Node): boolean {
  return node.type === 'AssignmentExpression' && rootOf(node.left) === 'yylval'
}

function takesLocation(callee: Node, argumentCount: number): boolean {
  if (callee.type !== 'Identifier') return false
  return callee.name === 'yyerror' ? argumentCount === 2 : callee.name.startsWith('make_')
}

/** From `yylloc` up to `yylloc.start`, or to `{ start, end: yylloc.end }`. */
function wholePlaceAround(node: Node): Node {
  for (;;) {
    node = wrapped(node)
    const outer = parentOf(node)!
    if (isEnd(memberOf(node)?.name)) {
      node = outer
      continue
    }
    const isPropertyValue = outer.type === 'ObjectProperty' && outer.value === node
    if (!isPropertyValue && outer.type !== 'SpreadElement') return node
    if (parentOf(outer)!.type !== 'ObjectExpression') return node
    node = parentOf(outer)!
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
  if (node.type !== 'ObjectExpression') {
    const root = rootOf(node)
    return carriers.has(root) || root === 'undefined'
  }
  return node.properties.every((property) => {
    if (property.type === 'SpreadElement') return isMadeOf(carriers, property.argument)
    if (property.type !== 'ObjectProperty' || property.computed) return false
    const { key } = property
    if (key.type !== 'Identifier') return false
    return isEnd(key.name) ? isMadeOf(carriers, property.value) : key.name !== 'offset'
  })
}
