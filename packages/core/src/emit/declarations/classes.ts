// The declaration of a class.
import type {
  ClassAccessorProperty,
  ClassBody,
  ClassDeclaration,
  ClassMethod,
  ClassProperty,
  TSDeclareMethod,
} from '@babel/types'
import { evidentTypes } from './evident-types.js'
import { keyOf, literalOf } from './literals.js'
import { declareParameters, declareResult, readParameter } from './signatures.js'
import { pathOf, type Source } from './source.js'

type Field = ClassProperty | ClassAccessorProperty
type Method = ClassMethod | TSDeclareMethod

/**
 * From the word `class` on. A base class whose type is unknown needs a constant to stand for it,
 * and `base` is then that constant's name. `implements` and `override` are left out: they tell an
 * importer nothing, and might not hold of the declared types.
 */
export function declareClass(source: Source, node: ClassDeclaration): { text: string; base?: string } {
  const name = node.id!.name
  const head = `class ${name}${source.textOf(node.typeParameters)}`
  const lines = declareMembers(source, node.body).map((line) => `  ${line}\n`)
  const body = `{\n${lines.join('')}}`
  if (!node.superClass) return { text: `${head} ${body}` }

  const path = pathOf(node.superClass)
  const typeArguments = source.textOf(node.superTypeParameters)
  // A variable may be declared as `any`, which takes no type arguments.
  const isVariable = path && source.bindingOf(path.root)?.declaration.type === 'VariableDeclarator'
  if (path && !(isVariable && typeArguments)) {
    return { text: `${head} extends ${source.textOf(node.superClass)}${typeArguments} ${body}` }
  }
  const base = `yy${name}Base`
  return { text: `${head} extends ${base} ${body}`, base }
}

function declareMembers(source: Source, { body: members, start }: ClassBody): string[] {
  const lines: string[] = []
  const overloaded = new Set<string>()
  let hasPrivateNames = false
  for (const [index, member] of members.entries()) {
    const comment = source.documentation(member, members[index - 1]?.end ?? start! + 1)
    if (member.type === 'StaticBlock') continue
    if (member.type === 'TSIndexSignature') {
      lines.push(comment + source.textOf(member))
      continue
    }
    if (
      member.type === 'ClassPrivateProperty' ||
      member.type === 'ClassPrivateMethod' ||
      member.key.type === 'PrivateName'
    ) {
      hasPrivateNames = true
      continue
    }
    const head = headOf(source, member)
    if (head === undefined) continue
    if (member.type === 'ClassProperty' || member.type === 'ClassAccessorProperty') {
      lines.push(`${comment}${head}: ${typeOfField(source, member)};`)
      continue
    }
    lines.push(...parameterProperties(source, member))
    // Overloads hide the signature of their implementation.
    if (member.type === 'TSDeclareMethod') overloaded.add(head)
    else if (overloaded.has(head)) continue
    lines.push(`${comment}${head}${signatureOf(source, member)};`)
  }
  return hasPrivateNames ? ['#private;', ...lines] : lines
}

/** A member's modifiers and name, or `undefined` if its name is only known at run time. */
function headOf(source: Source, member: Field | Method): string | undefined {
  const asComputed = pathOf(member.key) && `[${source.textOf(member.key)}]`
  const name = keyOf(member.key, member.computed) ?? asComputed
  if (name === undefined) return undefined
  const words = [
    member.accessibility,
    member.static && 'static',
    member.abstract && 'abstract',
    'readonly' in member && member.readonly && 'readonly',
    member.type === 'ClassAccessorProperty' && 'accessor',
    'kind' in member && (member.kind === 'get' || member.kind === 'set') && member.kind,
    member.optional ? `${name}?` : name,
  ]
  return words.filter(Boolean).join(' ')
}

function typeOfField(source: Source, { typeAnnotation, value, readonly }: Field): string {
  if (typeAnnotation) return source.writtenType(typeAnnotation)
  const literal = readonly ? literalOf(value) : undefined
  return literal?.exact ?? (value ? evidentTypes(source)(value) : 'any')
}

function signatureOf(source: Source, method: Method): string {
  const typeOf = evidentTypes(source)
  const parameters = declareParameters(source, method, typeOf)
  if (method.kind === 'constructor' || method.kind === 'set') return parameters
  return `${parameters}: ${declareResult(source, method, typeOf)}`
}

/** The fields that `constructor(public a: A)` makes. */
function parameterProperties(source: Source, { params }: Method): string[] {
  return params.flatMap((node, index) => {
    if (node.type !== 'TSParameterProperty') return []
    const { name, type, kind } = readParameter(source, node, index, evidentTypes(source))
    const head = [node.accessibility, node.readonly && 'readonly', name].filter(Boolean).join(' ')
    return kind === 'optional' ? `${head}?: (${type}) | undefined;` : `${head}: ${type};`
  })
}
