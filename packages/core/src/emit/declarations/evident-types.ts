// The types that can be read off an expression without a type checker. In doubt, the type is `any`.
import type { ArrayExpression, NewExpression, Node, ObjectExpression } from '@babel/types'
import { childrenOf } from '../../syntax/code/index.js'
import { quote } from '../writer.js'
import { keyOf, literalOf } from './literals.js'
import { declareParameters, declareResult, type Callable, type TypeOf } from './signatures.js'
import { pathOf, type Source } from './source.js'

/** Literals nested more deeply than this are `any`. */
const DEEPEST = 12

/** The built-in classes whose instances get a type, each with its type arguments. */
const BUILT_IN_INSTANCES = new Map([
  ['Date', ''],
  ['Error', ''],
  ['RegExp', ''],
  ['Map', '<any, any>'],
  ['Set', '<any>'],
])

const ARITHMETIC = new Set('+ - * / % ** & | ^ ~ << >> >>>'.split(' '))

/** `typeof a.b` would be an error where only the flow of control shows that `a` has a `b`. */
export const MEMBER_TYPE = {
  name: 'YYMember',
  text: 'type YYMember<Owner, Key> = Key extends keyof Owner ? Owner[Key] : any;',
}

interface Place {
  readonly source: Source
  readonly depth: number
  /** Under `as const`. */
  readonly frozen: boolean
}

/** For a variable, a field or a parameter, where the type of a literal widens. */
export function evidentTypes(source: Source): TypeOf {
  return (expression) => typeOf(expression, { source, depth: 0, frozen: false })
}

/** A constant that is set to `a` or `a.b` has exactly the type of that, which `typeof` gives. */
export function typeOfAlias(source: Source, expression: Node): string | undefined {
  const path = pathOf(expression)
  if (!path || !source.bindingOf(path.root)) return undefined
  if (path.members.length > DEEPEST) return undefined
  let type = `typeof ${path.root.name}`
  for (const key of path.members) type = `${MEMBER_TYPE.name}<${type}, ${quote(key)}>`
  return type
}

function typeOf(node: Node, outer: Place): string {
  if (outer.depth > DEEPEST) return 'any'
  const place = { ...outer, depth: outer.depth + 1 }
  const literal = literalOf(node)
  if (literal) return place.frozen ? literal.exact : literal.widened
  if (isArithmetic(node)) return 'number'
  switch (node.type) {
    case 'TemplateLiteral':
      return 'string'
    case 'RegExpLiteral':
      return place.source.global('RegExp')
    case 'ParenthesizedExpression':
      return typeOf(node.expression, place)
    case 'TSAsExpression':
    case 'TSTypeAssertion':
      return typeOfCast(node.expression, node.typeAnnotation, place)
    case 'TSSatisfiesExpression':
      // The type that a literal satisfies may keep its parts from widening.
      return node.expression.type === 'TSAsExpression' ? typeOf(node.expression, place) : 'any'
    case 'ArrowFunctionExpression':
    case 'FunctionExpression':
      return typeOfFunction(node, place)
    case 'ArrayExpression':
      return typeOfArray(node, place)
    case 'ObjectExpression':
      return typeOfObject(node, place)
    case 'NewExpression':
      return typeOfInstance(node, place.source)
    default:
      return 'any'
  }
}

/** Whether an expression is made of nothing but numbers and their operators. */
function isArithmetic(expression: Node): boolean {
  const nodes = [expression]
  for (const node of nodes) {
    const isOperation = 'operator' in node && ARITHMETIC.has(node.operator)
    const isGroup = node.type === 'ParenthesizedExpression' && node !== expression
    if (isOperation || isGroup) nodes.push(...childrenOf(node))
    else if (node.type !== 'NumericLiteral') return false
  }
  return true
}

function typeOfCast(operand: Node, type: Node, place: Place): string {
  const written = place.source.writtenType(type)
  return written === 'const' ? typeOf(operand, { ...place, frozen: true }) : written
}

function typeOfFunction(callable: Callable, place: Place): string {
  const { source } = place
  const inner: TypeOf = (expression) => typeOf(expression, { ...place, frozen: false })
  const parameters = declareParameters(source, callable, inner)
  return `${parameters} => ${declareResult(source, callable, inner)}`
}

function typeOfArray({ elements }: ArrayExpression, place: Place): string {
  const hasSpread = elements.some((element) => element?.type === 'SpreadElement')
  if (hasSpread) return place.frozen ? 'readonly any[]' : 'any[]'
  const types = elements.map((element) => (element ? typeOf(element, place) : 'undefined'))
  if (place.frozen) return `readonly [${types.join(', ')}]`
  const distinct = [...new Set(types)].map((type) => (/^\w+$/.test(type) ? type : `(${type})`))
  return distinct.length > 1 ? `(${distinct.join(' | ')})[]` : `${distinct[0] ?? 'any'}[]`
}

function typeOfObject({ properties }: ObjectExpression, place: Place): string {
  const members = new Map<string, string>()
  for (const property of properties) {
    if (property.type === 'SpreadElement') return 'any'
    const key = keyOf(property.key, property.computed)
    if (key === undefined) return 'any'
    let type = 'any'
    if (property.type === 'ObjectProperty') type = typeOf(property.value, place)
    else if (property.kind === 'method') type = typeOfFunction(property, place)
    // A getter and its setter are one member, however each spells the key.
    const bareKey = key.replace(/^"(.*)"$/, '$1')
    members.set(bareKey, `${place.frozen ? 'readonly ' : ''}${key}: ${type}`)
  }
  return members.size === 0 ? '{}' : `{ ${[...members.values()].join('; ')} }`
}

function typeOfInstance({ callee, typeParameters }: NewExpression, source: Source): string {
  const path = pathOf(callee)
  if (!path) return 'any'
  const name = [path.root.name, ...path.members].join('.')
  const binding = source.bindingOf(path.root)
  const declaration = path.members.length === 0 ? binding?.declaration : undefined
  const ownClass = declaration?.type === 'ClassDeclaration' ? declaration : undefined

  if (!typeParameters) {
    if (ownClass) return ownClass.typeParameters ? 'any' : name
    const given = binding ? undefined : BUILT_IN_INSTANCES.get(name)
    return given === undefined ? 'any' : source.global(name) + given
  }
  const typeArguments = source.writtenType(typeParameters)
  // `Proxy` is the one built-in constructor with no type of its name.
  if (typeArguments === 'any' || (name === 'Proxy' && !binding)) return 'any'
  if (ownClass) return name + typeArguments
  if (!binding) return source.global(name) + typeArguments
  // What is imported may be a class, or only a value that can be called with `new`.
  const hasExactType = binding.kind === 'import' || binding.kind === 'namespace'
  return hasExactType ? `${source.global('InstanceType')}<typeof ${name}${typeArguments}>` : 'any'
}
