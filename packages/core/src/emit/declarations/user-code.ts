import { addToGroup } from '../../common/groups.js'
import { namesIn, syntheticCode, topLevelBindings, treeOf, type Code } from '../../syntax/code/index.js'
import { findConstants } from './enums.js'
import { MEMBER_TYPE } from './evident-types.js'
import { Source } from './source.js'
import { declareStatements, joinDeclarations, type Declaration } from './statements.js'

/**
 * What a declaration file needs of the grammar's module-level code: its exports, and whatever they
 * or the text `neededBy` refer to. The core has no type checker, so a type that is neither written
 * nor evident is `any`.
 */
export function declareUserCode(codes: readonly Code[], neededBy: string): string {
  if (codes.every(({ text }) => text.trim() === '')) return ''
  // The pieces share a scope in the module, so they are read as one.
  const { span, language } = codes.at(-1)!
  const joined = codes.map(({ text }) => text).join('\n;\n')
  const code = { ...syntheticCode(joined, span), language }
  const source = new Source(code)
  const around = { source, constants: findConstants(source), depth: 0 }
  const stated = declareStatements(treeOf(code).statements, 0, around)
  const all = [
    ...stated,
    ...hoistedVariables(code, stated),
    { names: [MEMBER_TYPE.name], isRoot: false, text: MEMBER_TYPE.text },
  ]

  const mentionsIn = (text: string): string[] =>
    namesIn(syntheticCode(text, span)).uses.flatMap(({ name, binding }) => {
      return !binding || binding.scope.type === 'Program' ? name : []
    })
  const needed = findNeeded(all, mentionsIn(neededBy), mentionsIn)
  return joinDeclarations(all.filter((declaration) => needed.has(declaration)))
}

/** A `var` in a block or in the head of a loop belongs to the module too. */
function hoistedVariables(code: Code, stated: readonly Declaration[]): Declaration[] {
  const vars = topLevelBindings(code).filter(({ kind }) => kind === 'var')
  const hoisted = new Set(vars.map(({ name }) => name))
  for (const name of stated.flatMap(({ names }) => names)) hoisted.delete(name)
  return [...hoisted].map((name) => ({
    names: [name],
    isRoot: false,
    text: `declare var ${name}: any;`,
  }))
}

/** The roots, the declarations of the `wanted` names, and all that those mention in their turn. */
function findNeeded(
  all: readonly Declaration[],
  wanted: readonly string[],
  mentionsIn: (text: string) => string[],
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
  for (const { text } of needed) mentionsIn(text).forEach(want)
  return needed
}
