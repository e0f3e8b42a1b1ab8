import type { BinaryExpression, Node } from '@babel/types'
import { parentOf, rangeOf, treeOf, type Code, type Edit } from '../../syntax/code/index.js'

/**
 * The module is TypeScript, which reads `f(a < b, c > (d))` as a call of `a` with type arguments,
 * and does likewise when a line break follows the `>`. Writing `a < (0, b)` leaves one reading,
 * since that is no type.
 */
export function comparisonEdits(code: Code): Edit[] {
  const { nodes } = treeOf(code)
  const binary = nodes.filter((node) => node.type === 'BinaryExpression')
  const closers = binary.filter((node) => mayCloseTypeArguments(code, node))
  if (closers.length === 0) return []

  const statementAround = new Map<Node | undefined, Node | undefined>()
  for (const node of nodes) {
    const isStatement = /(?:Statement|Declaration)$/.test(node.type)
    statementAround.set(node, isStatement ? node : statementAround.get(parentOf(node)))
  }
  const doubtful = new Set(closers.map((node) => statementAround.get(node)))
  return binary.flatMap((node) => {
    if (!/^<<?$/.test(node.operator) || !doubtful.has(statementAround.get(node))) return []
    const { start, end } = rangeOf(node.right)
    return [
      { start, end: start, text: '(0, ' },
      { start: end, end, text: ')' },
    ]
  })
}

function mayCloseTypeArguments({ text }: Code, { operator, left, right }: BinaryExpression): boolean {
  if (!/^>+$/.test(operator)) return false
  const between = text.slice(left.end!, right.start!)
  return '(`/'.includes(text[right.start!]) || /[\r\n\u2028\u2029]/.test(between)
}
