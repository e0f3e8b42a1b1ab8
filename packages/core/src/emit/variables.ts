// Many of Bison's and flex's variables become calls, and a call cannot follow the `typeof` of a
// type.
import type { Node } from '@babel/types'
import { parentOf, replace, type Edit, type Use } from '../syntax/code/index.js'

const TYPES = new Map([
  ['yychar', 'number'],
  ['yyleng', 'number'],
  ['yylineno', 'number'],
  ['YY_START', 'number'],
  ['YYSTATE', 'number'],
  ['yytext', 'string'],
  ['yyfilename', '(string | undefined)'],
  ['yylloc', 'YYLTYPE'],
  ['yyplace', 'YYLocation'],
])

/**
 * Puts an expression in the place of a variable, or its type in the place of
 * `typeof variable.member`.
 */
export function replaceVariable({ name, node }: Use, expression: string): Edit {
  let type = TYPES.get(name) ?? 'any'
  let outer: Node = parentOf(node)!
  while (outer.type === 'TSQualifiedName') {
    type += `['${outer.right.name}']`
    outer = parentOf(outer)!
  }
  const isCallInType = outer.type === 'TSTypeQuery' && expression.includes('(')
  return isCallInType ? replace(outer, type) : replace(node, expression)
}
