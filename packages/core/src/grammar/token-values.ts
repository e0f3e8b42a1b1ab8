// Whether a value in the user's code might end up as the type of a token.
import type { Node } from '@babel/types'
import { words } from '../common/words.js'
import { ancestorsOf, isCall, isMember, unwrapped } from '../syntax/code/index.js'

/** What goes into these is a token's value or place, a start condition, a message or a question. */
const OTHER_PURPOSES = /^(?:yylval|yylloc|\$\$|BEGIN|yy_push_state|yyerror|unput|yyless|yyexpects)$/

/** Past one of these, a value cannot be followed any further. */
const END_OF_TRAIL = words('ReturnStatement YieldExpression VariableDeclarator ArrowFunctionExpression')

/**
 * Follows a value outwards through the expressions that may pass it on. It is no token if it is
 * only compared, tested or computed with, or if it goes into `yylval` or the like. Once it is in a
 * variable, it may be anything.
 */
export function mayBecomeToken(value: Node): boolean {
  let inner = value
  /** A function may keep its argument, whatever becomes of its result. */
  let mayBeKept = false
  for (const outer of ancestorsOf(value)) {
    if (isCall(outer) || outer.type === 'NewExpression') {
      if (hasOtherPurpose(outer.callee)) return false
      if (outer.callee === value) return false
      mayBeKept ||= outer.callee !== inner
    } else if (outer.type === 'AssignmentExpression') {
      if (!hasOtherPurpose(outer.left)) return outer.right === inner
      // In `return (yylval = A)` it goes on.
      mayBeKept = false
    } else if (usesUp(outer, inner, value)) {
      return mayBeKept
    } else if (END_OF_TRAIL.has(outer.type)) {
      break
    }
    inner = outer
  }
  return true
}

function hasOtherPurpose(target: Node): boolean {
  let root = unwrapped(target)
  while (isMember(root)) root = unwrapped(root.object)
  return root.type === 'Identifier' && OTHER_PURPOSES.test(root.name)
}

/** Whether `outer` makes nothing of `inner` from which `value` could be had again. */
function usesUp(outer: Node, inner: Node, value: Node): boolean {
  switch (outer.type) {
    case 'BinaryExpression':
    case 'UnaryExpression':
    case 'TemplateLiteral':
    case 'TaggedTemplateExpression':
    case 'ExpressionStatement':
    case 'TSTypeQuery':
    case 'TSLiteralType':
    case 'ImportDeclaration':
      return true
    case 'SwitchStatement':
      return outer.discriminant === inner
    case 'ClassDeclaration':
    case 'ClassExpression':
      return outer.superClass === inner
    default:
      if (isMember(outer)) return outer.property === inner || inner === value
      return 'test' in outer && outer.test === inner
  }
}

/** The expressions that may give this one its value: the branches of `?:` and `??`, without casts. */
export function branchesOf(expression: Node): Node[] {
  const branches: Node[] = []
  const pending = [expression]
  while (pending.length > 0) {
    const node = unwrapped(pending.pop()!)
    if (node.type === 'ConditionalExpression') {
      pending.push(node.alternate, node.consequent)
    } else if (node.type === 'LogicalExpression') {
      pending.push(node.right, node.left)
    } else if (node.type === 'SequenceExpression') {
      pending.push(node.expressions.at(-1)!)
    } else if (node.type === 'AssignmentExpression' && node.operator === '=') {
      pending.push(node.right)
    } else {
      branches.push(node)
    }
  }
  return branches
}
