import { declaredNames, type Code } from '../syntax/code/index.js'
import type { CodeDeclaration, GrammarFile } from '../syntax/tree.js'
import type { GrammarCode } from './grammar.js'

type ModuleCode = Pick<GrammarCode, 'prologue' | 'epilogue' | 'moduleLevel' | 'declaredNames'>

const ORDER: readonly CodeDeclaration['place'][] = ['top', 'imports', 'requires', 'prologue', 'provides', 'plain']

/** The code that stands at the top level of the module, in the order that it has there. */
export function collectModuleCode(syntax: GrammarFile, scannerCode: readonly Code[]): ModuleCode {
  if (syntax.settings.foreign) return { prologue: [], moduleLevel: [], declaredNames: new Set() }
  const blocks = syntax.declarations.filter((declaration) => declaration.kind === 'code')
  const prologue = ORDER.flatMap((place) => blocks.filter((block) => block.place === place).map(({ code }) => code))
  const { epilogue } = syntax
  const moduleLevel = [...prologue, ...scannerCode, ...(epilogue ? [epilogue] : [])]
  return {
    prologue,
    epilogue,
    moduleLevel,
    declaredNames: new Set(moduleLevel.flatMap((code) => [...declaredNames(code)])),
  }
}
