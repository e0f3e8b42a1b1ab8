import type { Diagnostics } from '../diagnostics/diagnostics.js'
import { rangeOf, returnsIn, spanIn, type Code, type CodeCheck } from '../syntax/code/index.js'
import { DEFAULT_LIMITS } from '../syntax/settings.js'
import { elementsIn, type GrammarFile } from '../syntax/tree.js'

/** The limit on words of code is the limit on the file's size, divided by this. */
const CHARACTERS_PER_WORD = 16

/**
 * Checks the size of all the code, and the syntax of what stands outside the actions. Actions and
 * tags are checked later, where they are resolved: how an action is read depends on the names in
 * its rule, and how a tag is read depends on `%union`.
 */
export function checkOuterCode(syntax: GrammarFile, check: CodeCheck, diagnostics: Diagnostics): boolean {
  const { declarations, settings, epilogue, valueType } = syntax
  if (settings.foreign) return true
  if (!fitsWordLimit(codeIn(syntax), settings.limits.fileSize, diagnostics)) return false
  const keepsActions = settings.actions === 'code'
  for (const declaration of declarations) {
    if (declaration.kind === 'code') check.passes(declaration.code, 'module')
    else if (declaration.kind === 'union' && keepsActions) check.passes(declaration.code)
  }
  if (epilogue) check.passes(epilogue, 'module')
  if (valueType && keepsActions) check.passes(valueType)
  if (settings.locationType) check.passes(settings.locationType)
  return !check.hasFailed
}

/** Each word of code takes hundreds of bytes on its way into the module and the source map. */
function fitsWordLimit(pieces: Iterable<Code | undefined>, fileSize: number, diagnostics: Diagnostics): boolean {
  const limit = Math.floor(Math.max(fileSize, DEFAULT_LIMITS.fileSize) / CHARACTERS_PER_WORD)
  let room = limit
  for (const code of new Set(pieces)) {
    if (!code) continue
    if (code.tokens.length > room) {
      const message = `the code has more than ${limit} words; %define limit.file-size raises the limit`
      diagnostics.error(spanIn(code, code.tokens[room]), message)
      return false
    }
    room -= code.tokens.length
  }
  return true
}

/** All the code of the file, tags included. */
function* codeIn({ declarations, settings, epilogue, valueType }: GrammarFile): Iterable<Code | undefined> {
  for (const declaration of declarations) {
    if ('code' in declaration) yield declaration.code
    if ('tag' in declaration) yield declaration.tag
    if ('symbols' in declaration) {
      for (const symbol of declaration.symbols) if ('tag' in symbol) yield symbol.tag
    }
    if (!('alternatives' in declaration)) continue
    for (const { merge } of declaration.alternatives) yield merge
    for (const element of elementsIn(declaration.alternatives)) {
      if ('code' in element) yield element.code
      if ('tag' in element) yield element.tag
    }
  }
  yield* [epilogue, valueType, settings.locationType]
}

export function checkReturns(code: Code, diagnostics: Diagnostics): void {
  for (const statement of returnsIn(code)) {
    if (!statement.argument) continue
    const span = spanIn(code, rangeOf(statement, statement.argument))
    const hint = 'write $$ = value to give the rule its value, and then YYACCEPT to end the parse with it'
    diagnostics.error(span, `an action cannot return a value; ${hint}`)
  }
}
