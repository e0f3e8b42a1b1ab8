// A declared enum may give only constant values, and a member without one counts as computed. So
// the values are worked out here, as TypeScript works them out.
import type { Node, TSEnumDeclaration, TSEnumMember, VariableDeclaration } from '@babel/types'
import { parentOf, stringValue, treeOf } from '../../syntax/code/index.js'
import { quote } from '../writer.js'
import type { Source } from './source.js'

type Value = number | string

/** The value of each enum member and `const` declarator, where it is known. */
export type Constants = ReadonlyMap<Node | undefined, Value | undefined>

/** Each `a + a` doubles a string, so without a limit a few lines could fill the memory. */
const LONGEST_STRING = 10_000

const UNARY: Partial<Record<string, (a: number) => number>> = {
  '+': (a) => a,
  '-': (a) => -a,
  '~': (a) => ~a,
}

const BINARY: Partial<Record<string, (a: number, b: number) => number>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '**': (a, b) => a ** b,
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '<<': (a, b) => a << b,
  '>>': (a, b) => a >> b,
  '>>>': (a, b) => a >>> b,
}

/** From the word `enum` on. */
export function declareEnum(source: Source, node: TSEnumDeclaration, constants: Constants): string {
  const members = node.members.map((member) => {
    const value = constants.get(member)
    // The values of a `const enum` are constant even where they come from another module.
    if (value === undefined) return source.textOf(node.const ? member : member.id)
    return `${source.textOf(member.id)} = ${typeof value === 'string' ? quote(value) : value}`
  })
  return `enum ${node.id.name} { ${members.join(', ')} }`
}

/** A constant can use only those before it, so one pass finds them all. */
export function findConstants(source: Source): Constants {
  const constants = new Map<Node | undefined, Value | undefined>()
  for (const node of treeOf(source.code).nodes) {
    if (node.type === 'TSEnumDeclaration') {
      let last: Value | undefined = -1
      for (const member of node.members) {
        if (member.initializer) last = evaluate(member.initializer, source, constants)
        else last = typeof last === 'number' ? last + 1 : undefined
        constants.set(member, last)
      }
    } else if (node.type === 'VariableDeclarator' && node.id.type === 'Identifier' && node.init) {
      const { kind } = parentOf(node) as VariableDeclaration
      const isConstant = kind === 'const' && !node.id.typeAnnotation
      if (isConstant) constants.set(node, evaluate(node.init, source, constants))
    }
  }
  return constants
}

function evaluate(node: Node, source: Source, constants: Constants): Value | undefined {
  switch (node.type) {
    case 'NumericLiteral':
    case 'StringLiteral':
      return node.value
    case 'ParenthesizedExpression':
      return evaluate(node.expression, source, constants)
    case 'Identifier':
      return constants.get(source.bindingOf(node)?.declaration)
    case 'MemberExpression': {
      const owner = source.bindingOf(node.object)?.declaration
      if (owner?.type !== 'TSEnumDeclaration') return undefined
      const name = node.computed ? stringValue(node.property) : source.textOf(node.property)
      return constants.get(owner.members.find((member) => nameOf(member) === name))
    }
    case 'TemplateLiteral': {
      const values = node.expressions.map((each) => evaluate(each, source, constants))
      const parts = node.quasis.flatMap(({ value }, index) => {
        const text = value.cooked ?? ''
        return index < values.length ? [text, values[index]] : [text]
      })
      return join(parts)
    }
    case 'UnaryExpression': {
      const operand = evaluate(node.argument, source, constants)
      return typeof operand === 'number' ? UNARY[node.operator]?.(operand) : undefined
    }
    case 'BinaryExpression': {
      const left = evaluate(node.left, source, constants)
      const right = evaluate(node.right, source, constants)
      if (typeof left === 'number' && typeof right === 'number') {
        return BINARY[node.operator]?.(left, right)
      }
      return node.operator === '+' ? join([left, right]) : undefined
    }
    default:
      return undefined
  }
}

function nameOf({ id }: TSEnumMember): string {
  return id.type === 'Identifier' ? id.name : id.value
}

function join(parts: readonly (Value | undefined)[]): string | undefined {
  const text = parts.join('')
  return parts.includes(undefined) || text.length > LONGEST_STRING ? undefined : text
}
