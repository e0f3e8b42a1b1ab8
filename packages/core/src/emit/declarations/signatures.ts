import { closerOf, findOutermost, outermost, splitAtCommas, type Tokens } from '../../syntax/code/token-lists.js'
import { quote, type Source } from './source.js'

/** Gives the type that an expression plainly has, else `any`. */
export type TypeOf = (expression: Tokens) => string

/** `name?: Type = value`: a variable, a parameter or a field. */
export interface Binding {
  readonly target: Tokens
  readonly optional: boolean
  readonly annotation: Tokens
  readonly value: Tokens
}

/** A function from its type parameters on. */
export interface Callable {
  readonly typeParameters: Tokens
  readonly parameters: Tokens[]
  readonly returnType: Tokens
  /** With its braces, if it has any. Empty for an overload. */
  readonly body: Tokens
}

export const PARAMETER_MODIFIERS = new Set(['public', 'private', 'protected', 'readonly', 'override'])

export function readBinding(tokens: Tokens): Binding {
  const equals = findOutermost(tokens, '=')
  const left = equals < 0 ? tokens : tokens.slice(0, equals)
  const colon = findOutermost(left, ':')
  const head = colon < 0 ? left : left.slice(0, colon)
  const mark = head.at(-1)?.text
  return {
    target: mark === '?' || mark === '!' ? head.slice(0, -1) : head,
    optional: mark === '?',
    annotation: colon < 0 ? [] : left.slice(colon + 1),
    value: equals < 0 ? [] : tokens.slice(equals + 1),
  }
}

export function typeOfBinding(source: Source, { annotation, value }: Binding, typeOf: TypeOf): string {
  return annotation.length > 0 ? quote(source, annotation) : typeOf(value)
}

/** Reads `<T>(a, b): R { … }`, which may lack its body. */
export function readFunction(tokens: Tokens): Callable | undefined {
  const open = outermost(tokens).at(-2)
  const hasBody = open !== undefined && tokens[open].text === '{' && tokens[open].slot === 'operator'
  return hasBody ? readHead(tokens.slice(0, open), tokens.slice(open)) : readHead(tokens, [])
}

/** Reads `<T>(a, b): R => …` or `a => …`. */
export function readArrow(tokens: Tokens): Callable | undefined {
  if (tokens[1]?.text === '=>' && tokens[0].kind !== 'punctuation') {
    return { typeParameters: [], parameters: [tokens.slice(0, 1)], returnType: [], body: tokens.slice(2) }
  }
  const indices = outermost(tokens)
  const open = indices.findIndex((index) => tokens[index].text === '(')
  const arrow = indices.find((index, position) => {
    if (tokens[index].text !== '=>') return false
    return position === open + 2 || !isParameterList(tokens.slice(indices[position - 2], index))
  })
  return arrow === undefined ? undefined : readHead(tokens.slice(0, arrow), tokens.slice(arrow + 1))
}

/** Tells the `(a: A)` of a function type from a type in parentheses. */
function isParameterList(tokens: Tokens): boolean {
  return tokens[0]?.text === '(' && (tokens.length === 2 || findOutermost(tokens.slice(1, -1), ':') >= 0)
}

function readHead(tokens: Tokens, body: Tokens): Callable | undefined {
  const open = tokens[0]?.text === '<' ? findOutermost(tokens, '>') + 1 : 0
  if (tokens[open]?.text !== '(') return undefined
  const close = closerOf(tokens, open)
  if (close + 1 < tokens.length && tokens[close + 1].text !== ':') return undefined
  const parameters = splitAtCommas(tokens.slice(open + 1, close))
  return { typeParameters: tokens.slice(0, open), parameters, returnType: tokens.slice(close + 2), body }
}

/** `<T>(a: A, b?: B)` */
export function declareParameters(source: Source, { typeParameters, parameters }: Callable, typeOf: TypeOf): string {
  const bindings = parameters.map(readBinding)
  const isRest = ({ target }: Binding): boolean => target[0]?.text === '...'
  const lastRequired = bindings.findLastIndex((it) => !it.optional && it.value.length === 0 && !isRest(it))
  const declared = bindings.map((binding, index) => {
    const last = binding.target.at(-1)
    const name = !last || last.kind === 'punctuation' ? `yyargument${index + 1}` : last.text
    const type = typeOfBinding(source, binding, typeOf)
    if (isRest(binding)) return `...${name}: ${binding.annotation.length > 0 ? type : 'any[]'}`
    if (index > lastRequired) return `${name}?: ${type}`
    return `${name}: ${binding.value.length > 0 ? `(${type}) | undefined` : type}`
  })
  return `${quote(source, typeParameters)}(${declared.join(', ')})`
}

/** `modifiers` are the words before the function's name, such as `async` and `*`. */
export function declareReturnType(source: Source, callable: Callable, modifiers: Tokens, typeOf: TypeOf): string {
  if (callable.returnType.length > 0) return quote(source, callable.returnType)
  const isAsync = modifiers.some(({ text }) => text === 'async')
  if (modifiers.some(({ text }) => text === '*')) return `${isAsync ? 'Async' : ''}Generator<any, any, any>`
  const { body } = callable
  const type = body[0]?.text !== '{' ? typeOf(body) : body.some(({ text }) => text === 'return') ? 'any' : 'void'
  return isAsync ? `Promise<${type}>` : type
}
