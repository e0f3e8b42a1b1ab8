// A script is freer with function declarations than a module. One in a block is known in all of the
// function around it (ECMAScript's Annex B.3.2), and a name may be declared twice. Both are written
// out with `var`.
import type { Node } from '@babel/types'
import { groupBy } from '../../common/groups.js'
import {
  freeNames,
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
import type { Renaming } from './renaming.js'

/** The names that some of the code uses and does not declare. */
export function namesSought(codes: readonly Code[]): Set<string> {
  return new Set(codes.flatMap((code) => freeNames(code).map(({ name }) => name)))
}

/**
 * `{ function f() {} } f()` becomes `{ var f = f_; function f_() {} } f()`. A function that only
 * its own block can mean stays as it is. `sought` are the names that other code may look for.
 */
export function blockFunctionEdits(code: Code, sought: ReadonlySet<string>, renaming: Renaming): Edit[] {
  const { bindings, uses } = namesIn(code)
  const variables = bindings.filter(
    ({ kind, declaration }) => kind === 'var' && declaration.type === 'FunctionDeclaration',
  )
  const used = new Set(uses.map(({ binding }) => binding))
  const namesakes = groupBy(bindings, ({ name }) => name)
  return variables.flatMap((variable) => {
    const { name, node, declaration } = variable
    const first = firstStatementBeside(declaration)
    // The function itself and its variable are two bindings.
    const hasNamesake = namesakes.get(name)!.length !== 2
    if (first && !used.has(variable) && !sought.has(name) && !hasNamesake) return []
    const own = renaming.fresh(name)
    const assignment = `var ${renaming.of(name)} = ${own}; `
    if (first) return [insert(first.start!, assignment), replace(node, own)]
    const { start, end } = rangeOf(declaration)
    return [insert(start, `{ ${assignment}`), replace(node, own), insert(end, ' }')]
  })
}

/** There is none in `if (a) function f() {}`, or after a label. */
function firstStatementBeside(declaration: Node): Node | undefined {
  const parent = parentOf(declaration)!
  if (parent.type === 'SwitchCase') return parent.consequent[0]
  return parent.type === 'BlockStatement' ? parent.body[0] : undefined
}

function insert(at: number, text: string): Edit {
  return { start: at, end: at, text }
}

interface Redeclarations {
  readonly edits: ReadonlyMap<Node, Edit>
  /** The variables that have to start as a function, and the new name of that function. */
  readonly initial: ReadonlyMap<string, string>
}

/** Of the functions of one name the last counts, and a `var` of that name starts as it. */
export function settleRedeclarations(moduleCode: readonly Code[], renaming: Renaming): Redeclarations {
  const edits = new Map<Node, Edit>()
  const initial = new Map<string, string>()
  const byName = groupBy(moduleCode.flatMap(topLevelBindings), ({ name }) => name)
  for (const [name, bindings] of byName) {
    const functions = bindings.filter(isPlainFunction)
    const isVariable = bindings.some(({ kind }) => kind === 'var')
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

/** What actions declare for each other. Jison has all in one `switch`, with no block round each. */
export interface Shared {
  readonly variables: readonly string[]
  readonly functions: readonly { readonly code: Code; readonly range: Range }[]
}

export function findShared(actions: readonly Code[]): Shared {
  const sought = namesSought(actions)
  const bindings = actions.flatMap(topLevelBindings)
  const variables = bindings.filter(({ kind }) => kind === 'var').map(({ name }) => name)
  const functions = actions.flatMap((code) => {
    const own = topLevelBindings(code).filter(isPlainFunction)
    // They may call each other, so they go together.
    if (!own.some(({ name }) => sought.has(name))) return []
    return own.map(({ declaration }) => ({ code, range: rangeOf(declaration) }))
  })
  return { variables: [...new Set(variables)].filter((name) => sought.has(name)), functions }
}
