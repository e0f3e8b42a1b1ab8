import { words } from '../../common/words.js'
import { ancestorsOf, isFunction, namesIn, replace, treeOf, type Edit, type Use } from '../../syntax/code/index.js'
import type { Name } from '../syntax/tree.js'
import type { CodePiece, Surroundings } from './pieces.js'

/** Keywords in a module, and ordinary names in a script. */
export const RESERVED_IN_MODULES = words(`
  await implements interface let package private protected public static yield`)

/** The variables that Gaur's action functions have and Jison's do not. */
const GAURS_LOCALS = words('yyresult yyrule yytop yyvalues')

/** Other spellings for the names that a script may declare and the module may not. */
export class Renaming {
  readonly #taken = new Set<string>()
  readonly #spellings = new Map<string, string>()

  constructor(pieces: readonly CodePiece[], parameters: readonly Name[]) {
    for (const { text } of parameters) this.#taken.add(text)
    for (const { code } of pieces) {
      const { bindings, uses } = namesIn(code)
      for (const { name } of [...bindings, ...uses]) this.#taken.add(name)
    }
  }

  /** A name like this one that no code has, and that is never given out again. */
  fresh(name: string): string {
    let result = `${name}_`
    // Numbers start from the count of names, so the search is short however often a name recurs.
    for (let number = this.#taken.size; this.#taken.has(result); number++) {
      result = `${name}_${number}`
    }
    this.#taken.add(result)
    return result
  }

  /** How the module spells a variable that the user's code declares. */
  of(name: string): string {
    if (!isAlwaysRenamed(name) && name !== 'eval' && name !== 'arguments') return name
    if (!this.#spellings.has(name)) this.#spellings.set(name, this.fresh(name))
    return this.#spellings.get(name)!
  }

  /** A name gets the same new spelling in every scope, so each use still finds its declaration. */
  edits(piece: CodePiece, surroundings: Surroundings): Edit[] {
    const { bindings, uses } = namesIn(piece.code)
    const isUsers = (use: Use): boolean => {
      if (use.name === 'eval') {
        return use.binding !== undefined || surroundings.declares(piece, 'eval')
      }
      return use.name === 'arguments' ? isDeclaredArguments(use) : isAlwaysRenamed(use.name)
    }
    const renamedBindings = bindings.filter(({ name }) => this.of(name) !== name)
    const names = [...renamedBindings, ...uses.filter(isUsers)]
    const { nodes } = treeOf(piece.code)
    const labels = nodes.flatMap((node) => ('label' in node && node.label ? [node.label] : []))
    const reservedLabels = labels.filter(({ name }) => RESERVED_IN_MODULES.has(name))
    return [
      ...names.map(({ node, name, end }) => ({ ...replace(node, this.of(name)), end })),
      ...reservedLabels.map((label) => replace(label, this.of(label.name))),
    ]
  }
}

function isAlwaysRenamed(name: string): boolean {
  return RESERVED_IN_MODULES.has(name) || GAURS_LOCALS.has(name)
}

/** Any function but an arrow has its own `arguments`, which hides one declared around it. */
function isDeclaredArguments({ node, binding }: Use): boolean {
  for (const above of ancestorsOf(node)) {
    if (above === binding?.scope) return true
    if (isFunction(above) && above.type !== 'ArrowFunctionExpression') break
  }
  return false
}
