import { closerOf, findOutermost, outermost, splitAtCommas, type Tokens } from '../../syntax/code/token-lists.js'
import {
  declareParameters,
  declareReturnType,
  readArrow,
  readFunction,
  type Callable,
  type TypeOf,
} from './signatures.js'
import { quote, type Source } from './source.js'

/** Literals nested more deeply than this are `any`. */
const DEEPEST = 12

const BUILT_IN_INSTANCES = new Map([
  ['Date', 'Date'],
  ['Error', 'Error'],
  ['RegExp', 'RegExp'],
  ['Map', 'Map<any, any>'],
  ['Set', 'Set<any>'],
])

interface Scope {
  readonly source: Source
  readonly depth: number
  /** Under `as const`. */
  readonly frozen: boolean
  /** Where a parameter may hide one of the module's names. */
  readonly inFunction: boolean
}

/** Finds the types that can be read off an expression without a type checker. */
export function evidentTypes(source: Source, inFunction: boolean): TypeOf {
  return (expression) => typeOf(expression, { source, depth: 0, frozen: false, inFunction })
}

/** The type of a number, string or Boolean literal, if that is all the tokens are. */
export function primitiveOf(tokens: Tokens): string | undefined {
  const signed = tokens.length === 2 && tokens[0].text === '-' && tokens[1].kind === 'number'
  if (tokens.length !== 1 && !signed) return undefined
  const { kind, text } = tokens.at(-1)!
  if (kind === 'number') return text.endsWith('n') ? 'bigint' : 'number'
  if (kind === 'string' || kind === 'template') return 'string'
  return text === 'true' || text === 'false' ? 'boolean' : undefined
}

function typeOf(tokens: Tokens, outer: Scope): string {
  if (tokens.length === 0 || outer.depth > DEEPEST) return 'any'
  const scope = { ...outer, depth: outer.depth + 1 }
  const primitive = primitiveOf(tokens)
  if (primitive) return scope.frozen ? quote(scope.source, tokens) : primitive
  return (
    typeOfFunction(tokens, scope) ??
    typeOfAssertion(tokens, scope) ??
    typeOfEnclosed(tokens, scope) ??
    typeOfInstance(tokens, scope) ??
    typeOfName(tokens, scope) ??
    typeOfArithmetic(tokens) ??
    'any'
  )
}

function typeOfFunction(tokens: Tokens, scope: Scope): string | undefined {
  let start = tokens[0].text === 'async' ? 1 : 0
  const isArrow = tokens[start]?.text !== 'function'
  while (!isArrow && start < tokens.length && tokens[start].text !== '(' && tokens[start].text !== '<') start++
  const callable = (isArrow ? readArrow : readFunction)(tokens.slice(start))
  return callable && functionType(callable, tokens.slice(0, start), scope)
}

function functionType(callable: Callable, modifiers: Tokens, scope: Scope): string {
  const inner: TypeOf = (expression) => typeOf(expression, { ...scope, frozen: false, inFunction: true })
  const { source } = scope
  return `${declareParameters(source, callable, inner)} => ${declareReturnType(source, callable, modifiers, inner)}`
}

function typeOfAssertion(tokens: Tokens, scope: Scope): string | undefined {
  const indices = outermost(tokens)
  const position = indices.findLastIndex((index) => tokens[index].text === 'as' && tokens[index].role === 'plain')
  if (position < 1) return undefined
  const isOperand = indices
    .slice(1, position)
    .every((index) => /^(?:[()[\]{}<>.!]|\?\.|[^\W].*|['"`].*)$/s.test(tokens[index].text))
  if (
    !isOperand ||
    indices.slice(position).some((index) => /^(?:\?\??|&&|\|\||[-+*/]|[=!]==?)$/.test(tokens[index].text))
  )
    return 'any'
  const after = tokens.slice(indices[position] + 1)
  if (after[0]?.text === 'const') return typeOf(tokens.slice(0, indices[position]), { ...scope, frozen: true })
  if (scope.inFunction && after.some(({ text }) => text === 'typeof')) return 'any'
  const satisfies = findOutermost(after, 'satisfies')
  return quote(scope.source, satisfies < 0 ? after : after.slice(0, satisfies))
}

function typeOfEnclosed(tokens: Tokens, scope: Scope): string | undefined {
  const [{ kind, text, depth }] = tokens
  if (kind === 'regexp' && tokens.length === 1) return 'RegExp'
  if (kind === 'template')
    return tokens.every((it) => it.depth > depth || it.kind === 'template') ? 'string' : undefined
  if (!'([{'.includes(text) || closerOf(tokens, 0) !== tokens.length - 1) return undefined
  const parts = splitAtCommas(tokens.slice(1, -1))
  if (text === '(') return parts.length === 1 ? typeOf(parts[0], scope) : 'any'
  return text === '[' ? typeOfArray(parts, scope) : typeOfObject(parts, scope)
}

function typeOfArray(elements: Tokens[], scope: Scope): string {
  if (elements.some(([first]) => first.text === '...')) return scope.frozen ? 'readonly any[]' : 'any[]'
  const types = elements.map((element) => typeOf(element, scope))
  if (scope.frozen) return `readonly [${types.join(', ')}]`
  const distinct = [...new Set(types)].map((type) => (/^\w+$/.test(type) ? type : `(${type})`))
  return distinct.length > 1 ? `(${distinct.join(' | ')})[]` : `${distinct[0] ?? 'any'}[]`
}

function typeOfObject(properties: Tokens[], scope: Scope): string {
  const members = new Map<string, string>()
  for (const tokens of properties) {
    const keyIndex = tokens.findIndex((token, index) => token.text !== '*' && tokens[index + 1]?.slot !== 'member')
    const key = tokens[keyIndex]
    const modifiers = tokens.slice(0, keyIndex)
    if (!key || key.kind === 'punctuation') return 'any'
    const rest = tokens.slice(keyIndex + 1)
    let type = 'any'
    if (rest.length === 0) type = typeOf(tokens, scope)
    else if (rest[0].text === ':') type = typeOf(rest.slice(1), scope)
    else if (!modifiers.some(({ text }) => text === 'get' || text === 'set')) {
      const callable = readFunction(rest)
      if (callable) type = functionType(callable, modifiers, scope)
    }
    members.set(key.text, `${scope.frozen ? 'readonly ' : ''}${key.text}: ${type}`)
  }
  return members.size === 0 ? '{}' : `{ ${[...members.values()].join('; ')} }`
}

function typeOfInstance(tokens: Tokens, { source }: Scope): string | undefined {
  if (tokens[0].text !== 'new') return undefined
  const open = findOutermost(tokens, '(')
  if (open < 0 || closerOf(tokens, open) !== tokens.length - 1) return undefined
  const name = quote(source, tokens.slice(1, open))
  if (name.endsWith('>') || source.plainClasses.has(name)) return name
  return source.names.has(name) ? undefined : BUILT_IN_INSTANCES.get(name)
}

function typeOfName(tokens: Tokens, { source, inFunction, depth }: Scope): string | undefined {
  // Inside a literal the type of a constant widens, which `typeof` would not show.
  if (inFunction || depth > 1 || !source.names.has(tokens[0].text)) return undefined
  const isPath = tokens.every(
    ({ text, role }, index) => index === 0 || (index % 2 ? text === '.' : role === 'property'),
  )
  return isPath ? `typeof ${tokens.map(({ text }) => text).join('')}` : undefined
}

function typeOfArithmetic(tokens: Tokens): string | undefined {
  const isNumeric = tokens.every(({ text }) => /^(?:[-+*/%&|^~()]|\*\*|<<|>>>?|\.?\d.*(?<!n))$/.test(text))
  return isNumeric ? 'number' : undefined
}
