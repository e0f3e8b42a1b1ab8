// Which declaration each name in a piece of code refers to. Every check and rewrite of a name asks
// here, so that a user's variable always wins over a name of Gaur's, and only where it is in scope.
import type { Identifier, Node } from '@babel/types'
import { addToGroup } from '../../common/groups.js'
import { makesVar } from './block-functions.js'
import type { Code, Range } from './code.js'
import { meaningOf, parametersOf, roleOf, type BindingKind, type Meaning } from './identifiers.js'
import type { Name, Binding, Use, Names } from './names.js'
import { isFunction, parentOf } from './nodes.js'
import { treeOf } from './tree.js'

interface Scope {
  readonly node: Node
  readonly outer: Scope | undefined
  readonly bindings: Map<string, Binding[]>
}

/** Besides functions and signatures. */
const OPENS_SCOPE = new Set<Node['type']>([
  'Program',
  'BlockStatement',
  'StaticBlock',
  'ForStatement',
  'ForInStatement',
  'ForOfStatement',
  'SwitchStatement',
  'ClassDeclaration',
  'ClassExpression',
  'TSModuleBlock',
  'TSEnumDeclaration',
  'TSInterfaceDeclaration',
  'TSTypeAliasDeclaration',
  'TSMappedType',
  'TSConditionalType',
])

const known = new WeakMap<Code, Names>()

export function namesIn(code: Code): Names {
  let names = known.get(code)
  if (!names) {
    names = analyse(code)
    known.set(code, names)
  }
  return names
}

/** The uses of values that the code does not declare. Only these can be references or macros. */
export function freeNames(code: Code): readonly Use[] {
  return namesIn(code).free
}

/** Whether an identifier is a use of something that the code does not declare. */
export function isFree(code: Code, { start }: Identifier): boolean {
  const use = namesIn(code).usesByOffset.get(start!)
  return use !== undefined && !use.binding
}

export function mentions(code: Code, name: string): boolean {
  return freeNames(code).some((use) => use.name === name)
}

/** Whether the code has a `var` that would belong to the function around it. */
export function declaresVar(code: Code): boolean {
  return topLevelBindings(code).some(({ kind }) => kind === 'var')
}

/** The identifier that is used in this range. */
export function nodeAt(code: Code, { start }: Range): Identifier {
  return namesIn(code).usesByOffset.get(start)!.node
}

/** What the code declares or imports at its top level. Types count, and so does a `var` in a block. */
export function topLevelBindings(code: Code): Binding[] {
  return namesIn(code).bindings.filter(({ scope }) => scope.type === 'Program')
}

export function declaredNames(code: Code): Set<string> {
  return new Set(topLevelBindings(code).map(({ name }) => name))
}

/** Uses are resolved after the walk, since a name is in scope even ahead of its declaration. */
function analyse(code: Code): Names {
  const scopesInside = new Map<Node, Scope>()
  const bindings: Binding[] = []
  const mentions: { node: Identifier; meaning: Meaning; scope: Scope }[] = []
  const declare = (name: Name, kind: BindingKind, declaration: Node, scope: Scope): void => {
    const binding = { ...name, kind, declaration, scope: scope.node }
    bindings.push(binding)
    addToGroup(scope.bindings, name.name, binding)
  }

  for (const node of treeOf(code).nodes) {
    const around = scopeAround(node, scopesInside)
    const opensScope = OPENS_SCOPE.has(node.type) || parametersOf(node) !== undefined
    scopesInside.set(node, opensScope ? { node, outer: around, bindings: new Map() } : around!)
    if (node.type === 'TSTypeParameter') {
      declare(nameOf(node, code), 'type', node, homeOfTypeParameter(node, around!))
    }
    if (node.type !== 'Identifier') continue
    const role = roleOf(node)
    if (role.is === 'use') mentions.push({ node, meaning: role.meaning, scope: around! })
    if (role.is === 'binding' && !isNameless(role.declaration, node)) {
      const { kind, declaration } = role
      declare(nameOf(node, code), kind, declaration, homeOf(kind, declaration, around!))
    }
  }

  if (code.language === 'script') {
    const bindingsIn = (node: Node, name: string): Binding[] => {
      return scopesInside.get(node)!.bindings.get(name) ?? []
    }
    for (const binding of bindings.filter((each) => makesVar(each, bindingsIn))) {
      const home = homeOf('var', binding.declaration, scopesInside.get(binding.scope)!)
      declare(binding, 'var', binding.declaration, home)
    }
    bindings.sort((one, other) => one.start - other.start)
  }

  const uses = mentions.map(({ node, meaning, scope }): Use => {
    return { ...nameOf(node, code), node, meaning, binding: lookUp(node.name, meaning, scope) }
  })
  const free = uses.filter(({ binding, meaning }) => !binding && meaning !== 'type')
  return { bindings, uses, free, usesByOffset: new Map(uses.map((use) => [use.start, use])) }
}

/** A `switch`'s value, a method's key and a decorator lie outside the scope that their owner opens. */
function scopeAround(node: Node, scopesInside: ReadonlyMap<Node, Scope>): Scope | undefined {
  const parent = parentOf(node)
  const scope = parent && scopesInside.get(parent)
  if (!scope || scope.node !== parent) return scope
  const comesFirst =
    node.type === 'Decorator' ||
    ('key' in parent && parent.key === node) ||
    (parent.type === 'SwitchStatement' && parent.discriminant === node)
  return comesFirst ? scope.outer : scope
}

/** The scope that gets a name which is declared directly in `around`. */
function homeOf(kind: BindingKind, declaration: Node, around: Scope): Scope {
  if (kind === 'var') {
    while (!holdsVars(around.node)) around = around.outer!
    return around
  }
  // The name of a declaration belongs outside it. That of a function or class expression does not.
  const isOwnName = around.node === declaration && kind !== 'parameter'
  return isOwnName && !declaration.type.endsWith('Expression') ? around.outer! : around
}

function holdsVars(node: Node): boolean {
  if (node.type === 'BlockStatement') return isFunction(parentOf(node)!)
  return node.type === 'Program' || node.type === 'StaticBlock' || node.type === 'TSModuleBlock'
}

/** `infer T` declares `T` for its conditional type. */
function homeOfTypeParameter(node: Node, around: Scope): Scope {
  if (parentOf(node)!.type !== 'TSInferType') return around
  let scope: Scope | undefined = around
  while (scope && scope.node.type !== 'TSConditionalType') scope = scope.outer
  return scope ?? around
}

/** `declare global`, the `B` of `namespace A.B`, and a `this` parameter add no name to their scope. */
function isNameless(declaration: Node, { name }: Identifier): boolean {
  if (declaration.type !== 'TSModuleDeclaration') return name === 'this'
  return declaration.kind === 'global' || parentOf(declaration)!.type === 'TSModuleDeclaration'
}

function lookUp(name: string, meaning: Meaning, innermost: Scope): Binding | undefined {
  const fits = ({ kind }: Binding): boolean => {
    const declared = meaningOf(kind)
    return meaning === 'both' || declared === 'both' || declared === meaning
  }
  for (let scope: Scope | undefined = innermost; scope; scope = scope.outer) {
    const binding = scope.bindings.get(name)?.find(fits)
    if (binding) return binding
  }
  return undefined
}

function nameOf(node: Node & { name: string }, { text }: Code): Name {
  const { name } = node
  const start = node.start!
  // A name may be written with escapes, and so be longer than it is.
  const end = text.startsWith(name, start) ? start + name.length : node.end!
  return { name, node, start, end }
}
