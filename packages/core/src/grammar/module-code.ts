import { declaredNames, type Code } from '../syntax/code/index.js'
import type { CodeDeclaration, GrammarFile } from '../syntax/tree.js'
import type { GrammarCode } from './grammar.js'

type ModuleCode = Pick<GrammarCode, 'prologue' | 'epilogue' | 'moduleLevel' | 'declaredNames'>

const ORDER: readonly CodeDeclaration['place'][] = ['top', 'imports', 'requires', 'prologue', 'provides', 'plain']

/** The code that stands at the top level of the module, in the order that it has there. */
export function collectModuleCode(syntax: GrammarFile, scannerCode: readonly Code[]): ModuleCode {
  const { foreign } = syntax.settings
  const blocks = foreign ? [] : syntax.declarations.filter((declaration) => declaration.kind === 'code')
  const epilogue = foreign ? undefined : syntax.epilogue
  const prologue = ORDER.flatMap((place) => {
    return blocks.filter((block) => block.place === place).map(({ code }) => code)
  })
  const moduleLevel = [...prologue, ...scannerCode, ...(epilogue ? [epilogue] : [])]
  return {
    prologue,
    epilogue,
    moduleLevel,
    declaredNames: new Set(moduleLevel.flatMap((code) => [...declaredNames(code)])),
  }
}
