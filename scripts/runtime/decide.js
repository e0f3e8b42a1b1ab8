// What is left of an `if`, `?:`, `&&`, `||` or `!` once the features that it tests are known.
import { fail } from './tree.js'

/** Expressions that need no parentheses wherever they stand. */
const TIGHT = /^(?:Identifier|(?:Member|Call|TSNonNull|Object)Expression)$/

/** The `name` of `yyuses.name`. */
export function featureOf(node) {
  const isTest = node.type === 'MemberExpression' && node.object.name === 'yyuses' && !node.computed
  return isTest ? node.property.name : undefined
}

/** The features that must be known to decide a node. Those of the statements inside it are not among them. */
export function decidingFeatures(node) {
  switch (node?.type) {
    case 'MemberExpression':
      return featureOf(node) ? [featureOf(node)] : []
    case 'ParenthesizedExpression':
      return decidingFeatures(node.expression)
    case 'UnaryExpression':
    case 'SpreadElement':
      return decidingFeatures(node.argument)
    case 'LogicalExpression':
      return [node.left, node.right].flatMap(decidingFeatures)
    case 'ConditionalExpression':
    case 'IfStatement':
      return [node.test, node.alternate].flatMap(decidingFeatures)
    default:
      return []
  }
}

/** A boolean, the part of the node that takes its place, the node itself, or null for an `if` that leaves nothing. */
export function decide(node, known) {
  switch (node.type) {
    case 'MemberExpression':
      return known[featureOf(node)] ?? node
    case 'ParenthesizedExpression': {
      const inner = decide(node.expression, known)
      const isFreed = inner !== node.expression && (typeof inner === 'boolean' || TIGHT.test(inner.type))
      return isFreed ? inner : node
    }
    case 'UnaryExpression': {
      const operand = decide(node.argument, known)
      return node.operator === '!' && typeof operand === 'boolean' ? !operand : node
    }
    case 'LogicalExpression':
      return node.operator === '??' ? node : decideLogical(node, known)
    case 'ConditionalExpression':
    case 'IfStatement': {
      const test = decide(node.test, known)
      if (typeof test !== 'boolean') return node
      const branch = test ? node.consequent : node.alternate
      return branch ? decide(branch, known) : null
    }
    default:
      return node
  }
}

function decideLogical(node, known) {
  const left = decide(node.left, known)
  const right = decide(node.right, known)
  if (typeof left === 'boolean') return left === (node.operator === '&&') ? right : left
  if (typeof right === 'boolean') fail(node, 'test features first, before an operand that has to be run')
  return node
}
