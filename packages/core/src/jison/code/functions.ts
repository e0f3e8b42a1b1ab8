// A script is freer with function declarations than a module: one in a block is known in all of the function around it
// (ECMAScript's Annex B.3.2), and a name may be declared twice. Both are written out with `var`.
import type { Node } from '@babel/types'
import { groupBy } from '../../common/groups.js'
import {
  ancestorsOf,
  freeNames,
  isFunction,
  namesIn,
  parentOf,
  rangeOf,
  replace,
  topLevelBindings,
  type Binding,
  type Code,
  type Edit,
  type Range,
} from '../../syntax/code/index.js'
import type { CodePiece } from './pieces.js'
import type { Renaming } from './renaming.js'
import { isInStrictCode } from './strict-mode.js'

/** By piece: the functions of blocks that have to become variables, since a module would not do the same with them. */
export function findBlockFunctions(pieces: readonly CodePiece[]): Map<Code, Binding[]> {
  const sought = new Set(pieces.flatMap(({ code }) => freeNames(code).map(({ name }) => name)))
  return new Map(pieces.map(({ code }) => [code, blockFunctionsOf(code, sought)]))
}

function blockFunctionsOf(code: Code, sought: ReadonlySet<string>): Binding[] {
  const namesakes = groupBy(namesIn(code).bindings, ({ name }) => name)
  return [...namesakes].flatMap(([name, bindings]) => {
    const inBlocks = bindings.filter(isBlockFunction)
    if (inBlocks.length === 0) return []
    const isMeantElsewhere = sought.has(name) || bindings.length > 1
    const barriers = new Set(bindings.filter(stopsHoisting).map(({ scope }) => scope))
    return inBlocks.filter(({ declaration }) => {
      return !holdsDeclarations(parentOf(declaration)!) || (isMeantElsewhere && canRise(declaration, barriers))
    })
  })
}

function isBlockFunction({ declaration, kind }: Binding): boolean {
  if (kind !== 'function' || declaration.type !== 'FunctionDeclaration') return false
  const parent = parentOf(declaration)!
  const isAtTop = parent.type === 'Program' || parent.type.startsWith('Export') || isFunction(parentOf(parent)!)
  return !isAtTop && !declaration.async && !declaration.generator && !isInStrictCode(declaration)
}

/** A script also has `if (a) function f() {}`, and the same after a label. */
function holdsDeclarations({ type }: Node): boolean {
  return type === 'BlockStatement' || type === 'SwitchCase'
}

function stopsHoisting({ kind }: Binding): boolean {
  return kind === 'lexical' || kind === 'class' || kind === 'parameter' || kind === 'import'
}

function canRise(declaration: Node, barriers: ReadonlySet<Node>): boolean {
  for (const above of ancestorsOf(declaration)) {
    if (barriers.has(above)) return false
    if (isFunction(above)) break
  }
  return true
}

/** `{ f(); function f() {} }` becomes `{ var f = f_; f(); function f_() {} }`. */
export function blockFunctionEdits(functions: readonly Binding[], renaming: Renaming): Edit[] {
  const insert = (at: number, text: string): Edit => ({ start: at, end: at, text })
  return functions.flatMap(({ name, node, declaration }) => {
    const own = renaming.fresh(name)
    const variable = `var ${renaming.of(name)} = ${own}; `
    const parent = parentOf(declaration)!
    if (parent.type === 'BlockStatement') return [insert(parent.body[0].start!, variable), replace(node, own)]
    if (parent.type === 'SwitchCase') return [insert(parent.consequent[0].start!, variable), replace(node, own)]
    return [insert(declaration.start!, `{ ${variable}`), replace(node, own), insert(declaration.end!, ' }')]
  })
}

export interface Redeclarations {
  readonly edits: ReadonlyMap<Node, Edit>
  /** The variables that have to start as a function, and the new name of that function. */
  readonly initial: ReadonlyMap<string, string>
}

/** Of the functions of one name the last counts, and a `var` of that name starts as it. `variables` are more `var`s. */
export function settleRedeclarations(
  moduleCode: readonly Code[],
  variables: ReadonlySet<string>,
  renaming: Renaming,
): Redeclarations {
  const edits = new Map<Node, Edit>()
  const initial = new Map<string, string>()
  for (const [name, bindings] of groupBy(moduleCode.flatMap(topLevelBindings), (binding) => binding.name)) {
    const functions = bindings.filter(isPlainFunction)
    const isVariable = variables.has(name) || bindings.some(({ kind }) => kind === 'var')
    for (const { node } of isVariable ? functions : functions.slice(0, -1)) {
      const own = renaming.fresh(name)
      edits.set(node, replace(node, own))
      if (isVariable) initial.set(name, own)
    }
  }
  return { edits, initial }
}

/** One that is a statement of the piece itself. */
function isPlainFunction({ declaration }: Binding): boolean {
  return declaration.type === 'FunctionDeclaration' && parentOf(declaration)!.type === 'Program'
}

/** What actions declare for each other. Jison has them all in one `switch`, with no block round each. */
export interface Shared {
  readonly variables: readonly string[]
  readonly functions: readonly { readonly code: Code; readonly range: Range }[]
}

/** `hoisted` tells which functions of an action's blocks have become its variables. */
export function findShared(actions: readonly Code[], hoisted: (code: Code) => readonly string[]): Shared {
  const sought = new Set(actions.flatMap((code) => freeNames(code).map(({ name }) => name)))
  const variables = actions.flatMap((code) => {
    const declared = topLevelBindings(code).filter(({ kind }) => kind === 'var')
    return [...declared.map(({ name }) => name), ...hoisted(code)]
  })
  const functions = actions.flatMap((code) => {
    const own = topLevelBindings(code).filter(isPlainFunction)
    // They may call each other, so they go together.
    if (!own.some(({ name }) => sought.has(name))) return []
    return own.map(({ declaration }) => ({ code, range: rangeOf(declaration) }))
  })
  return { variables: [...new Set(variables)].filter((name) => sought.has(name)), functions }
}
