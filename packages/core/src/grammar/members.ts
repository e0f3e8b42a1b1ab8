// C's ways to name a part of a value or of a location, and what each comes to here.
import type { Node } from '@babel/types'
import { freeNames, isAssigned, memberOf, type Code } from '../syntax/code/index.js'
import type { Grammar } from './grammar.js'

const BISON_LOCATION_MEMBERS: ReadonlyMap<string, string> = new Map([
  ['first_line', 'start.line'],
  ['first_column', 'start.column'],
  ['last_line', 'end.line'],
  ['last_column', 'end.column'],
])

/** The expression `location.first_line` or the like, and the path to that number in one of Gaur's locations. */
export function locationMemberOf(location: Node): { readonly node: Node; readonly path: string } | undefined {
  const member = memberOf(location)
  const path = member && BISON_LOCATION_MEMBERS.get(member.name)
  return path ? { node: member.node, path } : undefined
}

export interface ValueMember {
  readonly name: string
  /** The whole of `yylval.name`. */
  readonly node: Node
  readonly type: Code
}

/**
 * The expression `yylval.name`, if it stands for the value itself, as a member of a C union does. Without `%union`,
 * code that gives `yylval` a value as a whole means real members of that.
 */
export function valueMemberOf(yylval: Node, code: Code, grammar: Grammar): ValueMember | undefined {
  const member = memberOf(yylval)
  const type = member && grammar.code.valueMembers.get(member.name)
  return type && (grammar.code.union || !assignsWholeValue(code)) ? { ...member, type } : undefined
}

const wholeAssignments = new WeakMap<Code, boolean>()

export function assignsWholeValue(code: Code): boolean {
  if (!wholeAssignments.has(code)) {
    const assigns = freeNames(code).some(({ name, node }) => name === 'yylval' && isAssigned(node))
    wholeAssignments.set(code, assigns)
  }
  return wholeAssignments.get(code)!
}
