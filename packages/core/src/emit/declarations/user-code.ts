import { addToGroup } from '../../common/groups.js'
import { syntheticCode, variablesIn, type Code } from '../../syntax/code/index.js'
import { boundNames, moduleItemsOf, type ModuleItem } from '../../syntax/code/module-items.js'
import { findOutermost, splitAtCommas, type Tokens } from '../../syntax/code/token-lists.js'
import { declareClass, declareEnum } from './classes.js'
import { evidentTypes, primitiveOf } from './evident-types.js'
import { declareParameters, declareReturnType, readBinding, readFunction, typeOfBinding } from './signatures.js'
import { documentation, quote, type Source } from './source.js'

/** Namespaces nested more deeply than this are declared empty. */
const DEEPEST_NAMESPACE = 8

interface Declaration {
  readonly names: readonly string[]
  /** Whether it is kept even if nothing refers to it. */
  readonly isRoot: boolean
  readonly text: string
}

/**
 * What a declaration file needs of the grammar's module-level code: its exports, and whatever they or the text
 * `neededBy` refer to. The core has no type checker, so a type that is neither written nor evident is `any`.
 */
export function declareUserCode(codes: readonly Code[], neededBy: string): string {
  const declarations = declareAll(codes, 0)
  if (declarations.length === 0) return ''
  const namesIn = (text: string): string[] => variablesIn(syntheticCode(text, codes[0].span)).map((token) => token.text)
  const needed = findNeeded(declarations, namesIn(neededBy), namesIn)
  return joinDeclarations(declarations.filter((declaration) => needed.has(declaration)))
}

function findNeeded(
  all: readonly Declaration[],
  wanted: string[],
  namesIn: (text: string) => string[],
): Set<Declaration> {
  const byName = new Map<string, Declaration[]>()
  for (const declaration of all) {
    for (const name of declaration.names) addToGroup(byName, name, declaration)
  }
  const needed = new Set(all.filter(({ isRoot }) => isRoot))
  const want = (name: string): void => {
    for (const declaration of byName.get(name) ?? []) needed.add(declaration)
    byName.delete(name)
  }
  wanted.forEach(want)
  // A set's iterator also visits what is added on the way.
  for (const { text } of needed) namesIn(text).forEach(want)
  return needed
}

/** Without an `export {}`, a declaration file or a declared namespace exports all that it holds. */
function joinDeclarations(declarations: readonly Declaration[]): string {
  return declarations.length === 0 ? '' : `${declarations.map(({ text }) => `${text}\n`).join('')}export {};\n`
}

function declareAll(codes: readonly Code[], depth: number): Declaration[] {
  const itemsByCode = codes.map(moduleItemsOf)
  const all = itemsByCode.flat()
  const names = new Set(all.flatMap(({ declared }) => declared.map(({ text }) => text)))
  const isPlainClass = (it: ModuleItem): boolean =>
    it.keyword === 'class' && it.tokens[it.keywordIndex + 2]?.text !== '<'
  const plainClasses = new Set(all.filter(isPlainClass).map(({ declared }) => declared[0].text))
  const overloaded = new Set<string>()

  return codes.flatMap((code, index) => {
    const source = { text: code.text, names, plainClasses }
    const gapStarts = new Map(code.tokens.map((token, position) => [token, code.tokens[position - 1]?.end ?? 0]))
    return itemsByCode[index].flatMap((item) => {
      const [first] = item.tokens
      const text = declareItem(item, { source, code, depth, overloaded })
      if (text === undefined) return []
      return {
        names: item.declared.map((token) => token.text),
        isRoot: first.text === 'export' || item.keyword === 'global',
        text: documentation(source, gapStarts.get(first)!, first.start) + text,
      }
    })
  })
}

interface Surroundings {
  readonly source: Source
  readonly code: Code
  /** How many namespaces are around the item. */
  readonly depth: number
  /** The functions met so far that have overloads, which hide the signature of the implementation. */
  readonly overloaded: Set<string>
}

function declareItem(item: ModuleItem, surroundings: Surroundings): string | undefined {
  const { source, depth } = surroundings
  const { keyword, tokens, keywordIndex } = item
  const modifiers = new Set(tokens.slice(0, keywordIndex).map(({ text }) => text))
  // The default export is the parser.
  if (item.exported.some(({ text }) => text === 'default')) return undefined
  if (modifiers.has('declare') || /^(?:import|export|type|interface)$/.test(keyword)) {
    const endsInBody = /^(?:interface|class|enum|namespace|module|global)$/.test(keyword)
    return quote(source, tokens) + (endsInBody ? '' : ';')
  }

  const declare = depth === 0 ? 'declare ' : ''
  const prefix = (modifiers.has('export') ? 'export ' : '') + declare
  const rest = tokens.slice(keywordIndex)
  switch (keyword) {
    case 'function':
      return declareFunction(item, prefix, surroundings)
    case 'enum':
      return `${prefix}${modifiers.has('const') ? 'const ' : ''}${declareEnum(source, rest)}`
    case 'class': {
      const { text, base } = declareClass(source, rest)
      return `${base ? `${declare}const ${base}: any;\n` : ''}${prefix}${modifiers.has('abstract') ? 'abstract ' : ''}${text}`
    }
    case 'namespace':
    case 'module':
      return prefix + declareNamespace(rest, surroundings)
    default: {
      const declarators = splitAtCommas(rest.slice(1)).flatMap((it) => declareVariable(source, it, keyword))
      return declarators.length === 0
        ? undefined
        : `${prefix}${keyword === 'using' ? 'const' : keyword} ${declarators.join(', ')};`
    }
  }
}

function declareFunction(item: ModuleItem, prefix: string, { source, overloaded }: Surroundings): string | undefined {
  const [name] = item.declared
  const nameIndex = item.tokens.indexOf(name)
  const callable = readFunction(item.tokens.slice(nameIndex + 1))
  if (!callable) return `${prefix}function ${name.text}(...args: any[]): any;`
  if (callable.body.length === 0) overloaded.add(name.text)
  else if (overloaded.has(name.text)) return undefined
  const typeOf = evidentTypes(source, true)
  const result = declareReturnType(source, callable, item.tokens.slice(0, nameIndex), typeOf)
  return `${prefix}function ${name.text}${declareParameters(source, callable, typeOf)}: ${result};`
}

function declareVariable(source: Source, tokens: Tokens, keyword: string): string[] {
  if (tokens[0].kind === 'punctuation') return boundNames(tokens).map(({ text }) => `${text}: any`)
  const name = tokens[0].text
  const binding = readBinding(tokens)
  const isConstant = keyword === 'const'
  if (isConstant && binding.annotation.length === 0) {
    if (primitiveOf(binding.value)) return [`${name} = ${quote(source, binding.value)}`]
    if (binding.value[0]?.text === 'Symbol' && binding.value.at(-1)!.text === ')') return [`${name}: unique symbol`]
  }
  return [`${name}: ${typeOfBinding(source, binding, evidentTypes(source, !isConstant))}`]
}

function declareNamespace(tokens: Tokens, { source, code, depth }: Surroundings): string {
  const open = findOutermost(tokens, '{')
  const inner = syntheticCode(quote(source, tokens.slice(open + 1, -1)), code.span)
  const members = open >= 0 && depth < DEEPEST_NAMESPACE ? declareAll([inner], depth + 1) : []
  return `namespace ${quote(source, tokens.slice(1, open))} {\n${joinDeclarations(members)}}`
}
