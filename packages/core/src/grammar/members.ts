// C's ways to name a part of a value or of a location, and what each comes to here.
import type { Node } from '@babel/types'
import {
  freeNames,
  isAssigned,
  memberOf,
  nodeAt,
  parentOf,
  unwrapped,
  wrapped,
  type Code,
} from '../syntax/code/index.js'
import type { Action, Grammar } from './grammar.js'

const BISON_LOCATION_MEMBERS: ReadonlyMap<string, string> = new Map([
  ['first_line', 'start.line'],
  ['first_column', 'start.column'],
  ['last_line', 'end.line'],
  ['last_column', 'end.column'],
])

/** For `location.first_line` or the like: that expression, and the path that Gaur's locations use. */
export function locationMemberOf(location: Node): { readonly node: Node; readonly path: string } | undefined {
  const member = memberOf(location)
  const path = member && BISON_LOCATION_MEMBERS.get(member.name)
  return path ? { node: member.node, path } : undefined
}

function isExtra(member: string): boolean {
  return member !== 'start' && member !== 'end' && !BISON_LOCATION_MEMBERS.has(member)
}

/** Whether an action uses more of a location than its two ends: `@1.file`, `@$ = { ...@1, file }`. */
export function namesLocationMembers({ code, references }: Action): boolean {
  return references.some((reference) => {
    if (reference.kind !== 'location') return false
    const location = wrapped(nodeAt(code, reference))
    const member = memberOf(location)
    return member ? isExtra(member.name) : keysBeside(location).some(isExtra)
  })
}

/** The keys of the object that is assigned to a location, or of the pattern that takes it apart. */
function keysBeside(location: Node): string[] {
  const outer = parentOf(location)!
  let other: Node = outer
  if (outer.type === 'VariableDeclarator') other = outer.id
  if (outer.type === 'AssignmentExpression') {
    other = unwrapped(outer.left === location ? outer.right : outer.left)
  }
  if (other.type !== 'ObjectExpression' && other.type !== 'ObjectPattern') return []
  return other.properties.flatMap((property) => {
    return 'key' in property && property.key.type === 'Identifier' ? property.key.name : []
  })
}

interface ValueMember {
  readonly name: string
  /** The whole of `yylval.name`. */
  readonly node: Node
  readonly type: Code
}

/**
 * The expression `yylval.name`, if it stands for the value itself, as a member of a C union does.
 * Without `%union`, code that also assigns to `yylval` as a whole is taken to mean a real member.
 */
export function valueMemberOf(yylval: Node, code: Code, grammar: Grammar): ValueMember | undefined {
  const member = memberOf(yylval)
  const type = member && grammar.code.valueMembers.get(member.name)
  if (!type) return undefined
  if (!grammar.code.union && assignsWholeValue(code)) return undefined
  return { ...member, type }
}

const wholeAssignments = new WeakMap<Code, boolean>()

function assignsWholeValue(code: Code): boolean {
  if (!wholeAssignments.has(code)) {
    const assigns = freeNames(code).some(({ name, node }) => name === 'yylval' && isAssigned(node))
    wholeAssignments.set(code, assigns)
  }
  return wholeAssignments.get(code)!
}
