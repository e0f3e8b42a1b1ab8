import type { Diagnostics } from '../diagnostics/diagnostics.js'
import { spanIn, type Code } from '../syntax/code/code.js'
import { checkNotC, declaredNames, returnsIn } from '../syntax/code/index.js'
import { describeStray } from '../syntax/lexer/stray-characters.js'
import { elementsIn, type CodeDeclaration, type GrammarFile } from '../syntax/tree.js'
import type { GrammarCode } from './grammar.js'

type ModuleCode = Pick<GrammarCode, 'prologue' | 'epilogue' | 'declaredNames'>

const ORDER: readonly CodeDeclaration['place'][] = ['top', 'imports', 'requires', 'prologue', 'provides', 'plain']

export function collectModuleCode(syntax: GrammarFile, scannerCode: readonly Code[]): ModuleCode {
  if (syntax.settings.foreign) return { prologue: [], declaredNames: new Set() }
  const blocks = syntax.declarations.filter((declaration) => declaration.kind === 'code')
  const prologue = ORDER.flatMap((place) => blocks.filter((block) => block.place === place).map(({ code }) => code))
  const { epilogue } = syntax
  const all = [...prologue, ...scannerCode, ...(epilogue ? [epilogue] : [])]
  return { prologue, epilogue, declaredNames: new Set(all.flatMap((code) => [...declaredNames(code)])) }
}

/** Reports the first piece that cannot be TypeScript. Once is enough: after one action in C, all the rest are in C. */
export function checkLanguage(pieces: Iterable<Code>, diagnostics: Diagnostics): boolean {
  const errors = diagnostics.errorCount
  for (const code of pieces) {
    checkNotC(code, diagnostics)
    const pasted = code.tokens.find(({ kind, text }) => kind === 'punctuation' && /^[\u2010-\u201F\u2212]/.test(text))
    if (pasted) diagnostics.error(spanIn(code, pasted), describeStray(pasted.text[0]))
    if (diagnostics.errorCount > errors) return false
  }
  return true
}

/** All the code of the file that the generated module will hold, but for tags and parameters. */
export function* keptCode({ declarations, settings, epilogue }: GrammarFile): Iterable<Code> {
  if (settings.foreign) return
  for (const declaration of declarations) {
    if (declaration.kind === 'code' || declaration.kind === 'initial-action') yield declaration.code
    else if (settings.actions !== 'code' || declaration.kind === 'parameter') continue
    else if ('code' in declaration) yield declaration.code
    else if ('alternatives' in declaration) {
      for (const element of elementsIn(declaration.alternatives)) if (element.kind === 'action') yield element.code
    }
  }
  if (epilogue) yield epilogue
}

export function checkReturns(code: Code, diagnostics: Diagnostics): void {
  for (const { keyword, value } of returnsIn(code)) {
    if (value.length === 0) continue
    const span = spanIn(code, { start: keyword.start, end: value.at(-1)!.end })
    const hint = 'write $$ = value to give the rule its value, and then YYACCEPT to end the parse with it'
    diagnostics.error(span, `an action cannot return a value; ${hint}`)
  }
}
