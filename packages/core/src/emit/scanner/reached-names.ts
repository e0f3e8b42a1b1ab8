// The outer names that some code uses, whether by itself or through the module's functions.
import { addToGroup } from '../../common/groups.js'
import type { Grammar } from '../../grammar/grammar.js'
import {
  ancestorsOf,
  freeNames,
  isFunction,
  namesIn,
  topLevelBindings,
  type Code,
  type Use,
} from '../../syntax/code/index.js'

export interface ReachedName extends Use {
  readonly code: Code
}

/**
 * A function counts as called wherever the variable that holds it is named. Imports are not
 * followed.
 */
export function namesReachedFrom(codes: readonly Code[], grammar: Grammar): ReachedName[] {
  const unvisited = usesByHolder(grammar.code.moduleLevel)
  const reached = new Set(codes.flatMap((code) => freeNames(code).map((use) => ({ ...use, code }))))
  for (const { name } of reached) {
    for (const use of unvisited.get(name) ?? []) reached.add(use)
    unvisited.delete(name)
  }
  return [...reached]
}

/** For each top-level declaration, by its name: the outer names that the functions in it use. */
function usesByHolder(moduleLevel: readonly Code[]): Map<string, ReachedName[]> {
  const uses = new Map<string, ReachedName[]>()
  for (const code of moduleLevel) {
    const bindings = topLevelBindings(code)
    const holders = new Map(bindings.map(({ declaration, name }) => [declaration, name]))
    for (const use of namesIn(code).uses) {
      if (use.meaning === 'type' || (use.binding && use.binding.scope.type !== 'Program')) continue
      const ancestors = [...ancestorsOf(use.node)]
      const declaration = ancestors.find((node) => holders.has(node))
      if (declaration && ancestors.some(isFunction)) {
        addToGroup(uses, holders.get(declaration)!, { ...use, code })
      }
    }
  }
  return uses
}
