// How control can leave a piece of code. Its functions and classes are passed over, since a jump
// in one of those cannot leave it.
import type { BreakStatement, ContinueStatement, Node, ReturnStatement, Statement } from '@babel/types'
import type { Code } from './code.js'
import { ancestorsOf, callOf, isFunction, parentOf } from './nodes.js'
import { treeOf } from './tree.js'

export type Jump = BreakStatement | ContinueStatement

/** The statements that run as part of the code itself, at any depth, in the order of the text. */
export function ownStatements(code: Code): Statement[] {
  const { nodes } = treeOf(code)
  const own = new Set<Node | undefined>(nodes.slice(0, 1))
  const statements: Statement[] = []
  for (const node of nodes) {
    if (!own.has(parentOf(node))) continue
    const isStatement = node.type.endsWith('Statement')
    if (isStatement) statements.push(node as Statement)
    if (isStatement || node.type === 'SwitchCase' || node.type === 'CatchClause') own.add(node)
  }
  return statements
}

/** Whether the node is inside a function, class or namespace of the code. */
export function isNested(node: Node): boolean {
  for (const above of ancestorsOf(node)) {
    if (isFunction(above) || above.type === 'ClassBody' || above.type === 'TSModuleBlock') return true
  }
  return false
}

/** The returns that leave this code. */
export function returnsIn(code: Code): ReturnStatement[] {
  return ownStatements(code).filter((statement) => statement.type === 'ReturnStatement')
}

/** Each `break` and `continue` with no loop, `switch` or label to go to. Such a one ends an action. */
export function exitsIn(code: Code): Jump[] {
  return ownStatements(code).filter(isStrayJump)
}

export function isStrayJump(node: Node): node is Jump {
  if (node.type !== 'BreakStatement' && node.type !== 'ContinueStatement') return false
  for (const above of ancestorsOf(node)) {
    if (isTargetOf(node, above)) return false
    if (isFunction(above) || above.type === 'StaticBlock') break
  }
  return true
}

function isTargetOf({ type, label }: Jump, node: Node): boolean {
  if (label) return node.type === 'LabeledStatement' && node.label.name === label.name
  const isLoop = /^(?:For|ForIn|ForOf|While|DoWhile)Statement$/.test(node.type)
  return isLoop || (type === 'BreakStatement' && node.type === 'SwitchStatement')
}

/** The statement `name` or `name(…)`, if the name makes one outside any function. Macros must. */
export function statementOf(name: Node): Statement | undefined {
  const above = parentOf(callOf(name) ?? name)
  return above?.type === 'ExpressionStatement' && !isNested(above) ? above : undefined
}

/**
 * Whether it is certain that control never gets past a statement. `leaves` are further statements
 * that end the code, such as macros. Loops, labels and `switch` are taken to end, so only a jump
 * out of the statement itself is missed.
 */
export function neverEnds(statement: Node, leaves: ReadonlySet<Node | undefined> = new Set()): boolean {
  switch (statement.type) {
    case 'ReturnStatement':
    case 'ThrowStatement':
      return true
    case 'Program':
    case 'BlockStatement':
      return statement.body.some((each) => neverEnds(each, leaves))
    case 'IfStatement': {
      // A loop, since `else if` chains are long.
      let branch: Node | null | undefined = statement
      for (; branch?.type === 'IfStatement'; branch = branch.alternate) {
        if (!neverEnds(branch.consequent, leaves)) return false
      }
      return branch ? neverEnds(branch, leaves) : false
    }
    case 'TryStatement': {
      const { block, handler } = statement
      return neverEnds(block, leaves) && (!handler || neverEnds(handler.body, leaves))
    }
    default:
      return leaves.has(statement)
  }
}

/** Whether the code can get to its end, or leave by `break` or `continue`. In doubt, it can. */
export function mayReachEnd(code: Code, leaves?: ReadonlySet<Node | undefined>): boolean {
  if (exitsIn(code).length > 0) return true
  return !treeOf(code).statements.some((statement) => neverEnds(statement, leaves))
}
