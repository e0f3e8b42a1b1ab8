// The parameters and results of declared functions and methods.
import type { Function as FunctionNode, Node, TSDeclareFunction, TSDeclareMethod } from '@babel/types'
import { childrenOf, neverEnds } from '../../syntax/code/index.js'
import type { Source } from './source.js'

/** Gives the type that an expression plainly has, else `any`. */
export type TypeOf = (expression: Node) => string

/** A function or a method, perhaps an overload with no body. */
export type Callable = FunctionNode | TSDeclareFunction | TSDeclareMethod

export interface Parameter {
  readonly name: string
  readonly type: string
  readonly kind: 'required' | 'optional' | 'defaulted' | 'rest'
}

export function readParameter(source: Source, node: Node, index: number, typeOf: TypeOf): Parameter {
  if (node.type === 'TSParameterProperty') return readParameter(source, node.parameter, index, typeOf)
  const target = node.type === 'AssignmentPattern' ? node.left : node
  const named = target.type === 'RestElement' ? target.argument : target
  const name = named.type === 'Identifier' ? named.name : `yyargument${index + 1}`
  const annotation = 'typeAnnotation' in target ? target.typeAnnotation : undefined
  const written = annotation && source.writtenType(annotation)

  if (node.type === 'RestElement') return { name, type: written ?? 'any[]', kind: 'rest' }
  if (node.type === 'AssignmentPattern') {
    // A pattern may take more than its default value has.
    const evident = target.type === 'Identifier' ? typeOf(node.right) : 'any'
    return { name, type: written ?? evident, kind: 'defaulted' }
  }
  const isOptional = 'optional' in node && node.optional
  return { name, type: written ?? 'any', kind: isOptional ? 'optional' : 'required' }
}

/** `<T>(a: A, b?: B)` */
export function declareParameters(source: Source, callable: Callable, typeOf: TypeOf): string {
  const parameters = callable.params.map((node, index) => readParameter(source, node, index, typeOf))
  const lastRequired = parameters.findLastIndex(({ kind }) => kind === 'required')
  const declared = parameters.map(({ name, type, kind }, index) => {
    if (kind === 'rest') return `...${name}: ${type}`
    if (index > lastRequired) return `${name}?: ${type}`
    return kind === 'required' ? `${name}: ${type}` : `${name}: (${type}) | undefined`
  })
  return `${source.textOf(callable.typeParameters)}(${declared.join(', ')})`
}

export function declareResult(source: Source, callable: Callable, typeOf: TypeOf): string {
  if (callable.returnType) return source.writtenType(callable.returnType)
  if (callable.generator) {
    const generator = source.global(callable.async ? 'AsyncGenerator' : 'Generator')
    return `${generator}<any, any, any>`
  }
  const type = resultOfBody(callable, typeOf)
  if (!callable.async) return type
  // An async function that returns a promise gives that promise's value.
  const isPrimitive = /^(?:any|void|never|string|number|boolean)$/.test(type)
  const value = isPrimitive ? type : `${source.global('Awaited')}<${type}>`
  return `${source.global('Promise')}<${value}>`
}

function resultOfBody(callable: Callable, typeOf: TypeOf): string {
  if (!('body' in callable) || !callable.body) return 'any'
  const { body, type } = callable
  if (body.type !== 'BlockStatement') return typeOf(body)
  if (holdsReturn(body) || ('kind' in callable && callable.kind === 'get')) return 'any'
  // TypeScript gives `never` only to a function that is an expression.
  const isExpression = type !== 'FunctionDeclaration' && type !== 'ClassMethod'
  return isExpression && neverEnds(body) ? 'never' : 'void'
}

function holdsReturn(body: Node): boolean {
  const nodes = [body]
  for (const node of nodes) {
    if (node.type === 'ReturnStatement') return true
    for (const child of childrenOf(node)) nodes.push(child)
  }
  return false
}
