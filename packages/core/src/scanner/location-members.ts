// A parser keeps only the two ends of each location, unless the scanner gives `yylloc` more.
import type { Node } from '@babel/types'
import { addToGroup } from '../common/groups.js'
import { locationMemberOf } from '../grammar/members.js'
import { isAssigned, isCall, isMember, memberOf, namesIn, parentOf, unwrapped, wrapped } from '../syntax/code/index.js'
import type { Code } from '../syntax/code/index.js'

const ENDS = new Set(['start', 'end'])

/**
 * Whether the code may give `yylloc` a member besides `start` and `end`. It follows the variables
 * that are assigned to `yylloc`, by name, and in doubt says yes, which costs only speed.
 */
export function addsLocationMembers(pieces: readonly Code[]): boolean {
  const mentions = new Map<string, Node[]>()
  for (const { uses, bindings } of pieces.map(namesIn)) {
    for (const { name, node } of [...uses, ...bindings]) addToGroup(mentions, name, node)
  }
  const holders = new Set(['yylloc'])
  for (const name of holders) {
    const nodes = mentions.get(name) ?? []
    const values = nodes.flatMap(valueGivenTo)
    const comesFromElsewhere = name !== 'yylloc' && values.length === 0
    if (comesFromElsewhere || nodes.some(getsMember)) return true
    if (!values.every((value) => hasOnlyEnds(value, holders))) return true
  }
  return false
}

/**
 * What is assigned to a variable here. In a destructuring that is unknown, and the pattern is
 * returned.
 */
function valueGivenTo(variable: Node): Node[] {
  const above = parentOf(wrapped(variable))!
  if (above.type === 'VariableDeclarator') {
    return above.id === variable && above.init ? [above.init] : []
  }
  if (!isAssigned(variable)) return []
  return [above.type === 'AssignmentExpression' ? above.right : above]
}

/** `x.file = …`, `x[key] = …` or `Object.assign(x, …)`. */
function getsMember(variable: Node): boolean {
  const object = wrapped(variable)
  const above = parentOf(object)
  if (isCall(above)) {
    const { callee } = above
    const isAssign = isMember(callee) && memberOf(callee.object)?.name === 'assign'
    return isAssign && above.arguments[0] === object
  }
  if (!isMember(above) || above.object !== object || !isAssigned(above)) return false
  return !ENDS.has(memberOf(object)?.name ?? '') && !locationMemberOf(variable)
}

/**
 * Whether a value has no members but `start` and `end`. A variable is taken to have none, and is
 * added to `holders`, to be checked in its turn.
 */
function hasOnlyEnds(expression: Node, holders: Set<string>): boolean {
  const value = unwrapped(expression)
  if (value.type === 'Identifier' && value.name !== 'undefined') holders.add(value.name)
  if (value.type === 'Identifier' || value.type === 'NullLiteral') return true
  if (value.type !== 'ObjectExpression') return false
  return value.properties.every((property) => {
    if (property.type === 'SpreadElement') return hasOnlyEnds(property.argument, holders)
    return !property.computed && property.key.type === 'Identifier' && ENDS.has(property.key.name)
  })
}
