import type { Node } from '@babel/types'
import { stringValue } from '../../syntax/code/index.js'
import { quote } from '../writer.js'

export interface Literal {
  /** Its own type, made from its value: TypeScript would refuse the `017` of a Jison grammar. */
  readonly exact: string
  /** The type of a variable that starts with it. */
  readonly widened: 'string' | 'number' | 'bigint' | 'boolean'
}

export function literalOf(node: Node | null | undefined): Literal | undefined {
  const text = stringValue(node ?? undefined)
  if (text !== undefined) return { exact: quote(text), widened: 'string' }
  if (node?.type === 'BooleanLiteral') return { exact: String(node.value), widened: 'boolean' }
  if (node?.type === 'UnaryExpression' && node.operator === '-') return numberOf(node.argument, '-')
  return node ? numberOf(node, '') : undefined
}

function numberOf(node: Node, sign: string): Literal | undefined {
  if (node.type === 'BigIntLiteral') return { exact: `${sign}${node.value}n`, widened: 'bigint' }
  if (node.type !== 'NumericLiteral' || !Number.isFinite(node.value)) return undefined
  return { exact: `${sign}${node.value}`, widened: 'number' }
}

/** The name of a property, method or enum member, as a type spells it. A computed one has none. */
export function keyOf(key: Node, computed?: boolean | null): string | undefined {
  return key.type === 'Identifier' && !computed ? key.name : literalOf(key)?.exact
}
