import {
  closerOf,
  outermost,
  splitAtCommas,
  withoutDecorators,
  withoutSemicolons,
  type Tokens,
} from '../../syntax/code/token-lists.js'
import { evidentTypes, primitiveOf } from './evident-types.js'
import {
  declareParameters,
  declareReturnType,
  PARAMETER_MODIFIERS,
  readBinding,
  readFunction,
  typeOfBinding,
  type Callable,
} from './signatures.js'
import { documentation, quote, type Source } from './source.js'

const KEPT_MODIFIERS = new Set([...PARAMETER_MODIFIERS, 'static', 'abstract', 'accessor', 'get', 'set'])

interface Member {
  readonly comment: string
  readonly modifiers: Tokens
  readonly name: Tokens
  readonly rest: Tokens
}

/** `tokens` start at the word `class`. A base that is computed needs a constant, which comes back as `base`. */
export function declareClass(source: Source, tokens: Tokens): { text: string; base?: string } {
  const indices = outermost(tokens)
  const open = indices.at(-2) ?? tokens.length
  const members = readMembers(source, tokens.slice(open))
  const lines = declareMembers(source, members).map((line) => `  ${line}\n`)
  const body = `{\n${lines.join('')}}`
  if (!indices.some((index) => tokens[index].text === '('))
    return { text: `${quote(source, tokens.slice(0, open))} ${body}` }
  const base = `yy${tokens[1].text}Base`
  const head = tokens.slice(
    0,
    indices.find((index) => tokens[index].text === 'extends'),
  )
  return { text: `${quote(source, head)} extends ${base} ${body}`, base }
}

/** `tokens` start at the word `enum`. A declaration may only give the values that are constant. */
export function declareEnum(source: Source, tokens: Tokens): string {
  const members = splitAtCommas(tokens.slice(3, -1))
  const names = new Set([tokens[1].text, ...members.map(([name]) => name.text)])
  let next: number | undefined = 0
  const declared = members.map((member) => {
    const value = member.slice(2)
    // A declared member without a value counts as computed, so the implied ones are spelled out.
    if (value.length === 0) return next === undefined ? member[0].text : `${member[0].text} = ${next++}`
    next = primitiveOf(value) === 'number' ? Number(quote(source, value).replace(/[\s_]/g, '')) + 1 : undefined
    if (value.every(({ kind, text }) => kind !== 'name' || names.has(text))) return quote(source, member)
    names.delete(member[0].text)
    return member[0].text
  })
  return `enum ${tokens[1].text} { ${declared.join(', ')} }`
}

/** `body` has its braces. */
function readMembers(source: Source, body: Tokens): Member[] {
  const starts: number[] = []
  for (let index = 1; index < body.length - 1; index++) {
    if (body[index].depth !== body[0].depth + 1 || body[index].slot !== 'member') continue
    const previous = body[index - 1]
    const continues = previous.slot === 'member' && isModifier(previous.text)
    if (!continues) starts.push(index)
  }
  return starts.map((start, position) => {
    const tokens = withoutDecorators(withoutSemicolons(body.slice(start, starts[position + 1] ?? -1)))
    let first = 0
    while (tokens[first + 1] && isModifier(tokens[first].text) && !/^[(<:=?!]$/.test(tokens[first + 1].text)) first++
    const end = (tokens[first]?.text === '[' ? closerOf(tokens, first) : first) + 1
    const comment = documentation(source, body[start - 1].end, body[start].start)
    return { comment, modifiers: tokens.slice(0, first), name: tokens.slice(first, end), rest: tokens.slice(end) }
  })
}

function isModifier(text: string): boolean {
  return KEPT_MODIFIERS.has(text) || text === 'async' || text === 'declare' || text === '*'
}

function declareMembers(source: Source, members: readonly Member[]): string[] {
  const lines = members.some(({ name }) => name[0]?.text.startsWith('#')) ? ['#private;'] : []
  const overloaded = new Set<string>()
  for (const member of members) {
    const { comment, modifiers, name, rest } = member
    if (name.length === 0 || name[0].text === '{' || name[0].text.startsWith('#')) continue
    const kept = modifiers.filter(({ text }) => KEPT_MODIFIERS.has(text)).map(({ text }) => text)
    const optional = rest[0]?.text === '?'
    const head = [...kept, quote(source, name)].join(' ')
    const callable = readFunction(optional ? rest.slice(1) : rest)
    if (!callable) {
      lines.push(`${comment}${declareField(source, head, [...name, ...rest], kept.includes('readonly'))};`)
      continue
    }
    const isConstructor = name[0].text === 'constructor'
    if (isConstructor) for (const line of parameterProperties(source, callable)) lines.push(line)
    if (callable.body.length === 0) overloaded.add(head)
    else if (overloaded.has(head)) continue
    const typeOf = evidentTypes(source, true)
    const result =
      isConstructor || kept.includes('set') ? '' : `: ${declareReturnType(source, callable, modifiers, typeOf)}`
    const returns = kept.includes('get') && result === ': void' ? ': any' : result
    lines.push(`${comment}${head}${optional ? '?' : ''}${declareParameters(source, callable, typeOf)}${returns};`)
  }
  return lines
}

function declareField(source: Source, head: string, tokens: Tokens, isReadonly: boolean): string {
  const binding = readBinding(tokens)
  const isLiteral = isReadonly && binding.annotation.length === 0 && primitiveOf(binding.value)
  const type = isLiteral ? quote(source, binding.value) : typeOfBinding(source, binding, evidentTypes(source, true))
  return `${head}${binding.optional ? '?' : ''}: ${type}`
}

function parameterProperties(source: Source, { parameters }: Callable): string[] {
  return parameters.flatMap((tokens) => {
    const { target, optional } = readBinding(tokens)
    if (target.length < 2 || !PARAMETER_MODIFIERS.has(target[0].text)) return []
    return `${declareField(source, quote(source, target), tokens, false)}${optional ? ' | undefined' : ''};`
  })
}
