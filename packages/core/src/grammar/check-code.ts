import type { Diagnostics } from '../diagnostics/diagnostics.js'
import { spanIn, type Code } from '../syntax/code/code.js'
import { checkLoadable, checkNotC, returnsIn } from '../syntax/code/index.js'
import { describeStray } from '../syntax/lexer/stray-characters.js'
import { DEFAULT_LIMITS } from '../syntax/settings.js'
import { elementsIn, type GrammarFile } from '../syntax/tree.js'

/** The limit on words of code is the limit on the file's size, divided by this. */
const CHARACTERS_PER_WORD = 16

/** Typographic dashes and quotes. */
const PASTED = /^[\u2010-\u201F\u2212]/

/** Reports the first piece that cannot be TypeScript. Once is enough: after one action in C, all the rest are in C. */
export function checkLanguage(syntax: GrammarFile, diagnostics: Diagnostics): boolean {
  const errors = diagnostics.errorCount
  const types = new Set(keptTypes(syntax))
  const pieces = [...keptCode(syntax), ...types]
  if (!fitsWordLimit(pieces, syntax.settings.limits.fileSize, diagnostics)) return false
  for (const code of pieces) {
    // Types and parameters in C get messages of their own.
    if (!types.has(code)) checkNotC(code, diagnostics)
    checkLoadable(code, syntax.settings.limits.nesting, diagnostics)
    const pasted = code.tokens.find(({ kind, text }) => kind === 'punctuation' && PASTED.test(text))
    if (pasted) diagnostics.error(spanIn(code, pasted), describeStray(pasted.text[0]))
    if (diagnostics.errorCount > errors) return false
  }
  return true
}

/** Each word of code takes hundreds of bytes on its way into the module and the source map. */
function fitsWordLimit(pieces: readonly Code[], fileSize: number, diagnostics: Diagnostics): boolean {
  const limit = Math.floor(Math.max(fileSize, DEFAULT_LIMITS.fileSize) / CHARACTERS_PER_WORD)
  let room = limit
  for (const code of pieces) {
    if (code.tokens.length > room) {
      const message = `the code has more than ${limit} words; %define limit.file-size raises the limit`
      diagnostics.error(spanIn(code, code.tokens[room]), message)
      return false
    }
    room -= code.tokens.length
  }
  return true
}

/** All the code of the file that the generated module will hold, but for tags and parameters. */
function* keptCode({ declarations, settings, epilogue }: GrammarFile): Iterable<Code> {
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

/** The rest of that code: tags, parameters, and the names of merging functions. */
function keptTypes({ declarations, settings, valueType }: GrammarFile): Code[] {
  if (settings.foreign) return []
  const types = declarations.flatMap((declaration): (Code | undefined)[] => {
    if (declaration.kind === 'parameter') return [declaration.code]
    if (settings.actions !== 'code') return []
    if ('symbols' in declaration) return declaration.symbols.map((each) => ('tag' in each ? each.tag : undefined))
    if (!('alternatives' in declaration)) return []
    const parts = [declaration, ...elementsIn(declaration.alternatives).filter(({ kind }) => kind !== 'symbol')]
    const tags = parts.map((each) => ('tag' in each ? each.tag : undefined))
    const merges = parts.flatMap((each) =>
      'alternatives' in each ? each.alternatives.filter(({ merge }) => merge) : [],
    )
    return [...tags, ...merges.map(({ merge }) => merge)]
  })
  const defined = [settings.actions === 'code' ? valueType : undefined, settings.locationType]
  return [...types, ...defined].filter((code) => code !== undefined)
}

export function checkReturns(code: Code, diagnostics: Diagnostics): void {
  for (const { keyword, value } of returnsIn(code)) {
    if (value.length === 0) continue
    const span = spanIn(code, { start: keyword.start, end: value.at(-1)!.end })
    const hint = 'write $$ = value to give the rule its value, and then YYACCEPT to end the parse with it'
    diagnostics.error(span, `an action cannot return a value; ${hint}`)
  }
}
