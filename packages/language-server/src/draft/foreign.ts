// Tells a grammar that was written for Bison itself, with no word from the user. The verdict must
// not flip because of one half-typed action, so any sure sign of TypeScript outweighs code that
// looks like C.
import { findC, type SourceFile } from '#tools'
import type { Draft } from './draft.js'
import { piecesOf } from './pieces.js'

/** The `%define` under which the core skips a grammar's code. */
export const AS_FOREIGN = { 'api.actions': 'none' }

const FOREIGN_DIRECTIVES = [
  /^[ \t]*#[ \t]*(?:include[ \t]*["<]|define[ \t]+\w|ifn?def[ \t]+\w)/im,
  /^[ \t]*%language[ \t]+"(?:c|c\+\+|d|java)"/im,
  /^[ \t]*%skeleton[ \t]+"\w+\.(?:d|java)"/im,
]
const GAUR_DIRECTIVE = /^[ \t]*(?:%lex\s|%define\s+api\.scanner\b)/m
const SIGN_OF_TYPESCRIPT =
  /=>|[=!]==|\b(?:let|const)\s+\w+\s*[:=]|\bfrom\s+['"]|^\s*export\s|^\s*(?:type|interface)\s+\w+\s*[={<]/m
/** Only code that has one of these is worth parsing. */
const HINT_OF_C = /->|::|\w\s*\*\s*[\w)]|[(,=]\s*&|\b(?:int|char|long|unsigned|float|double|void|bool|struct|sizeof)\b/

export function hasForeignDirective({ text }: SourceFile): boolean {
  return FOREIGN_DIRECTIVES.some((pattern) => pattern.test(text)) && !GAUR_DIRECTIVE.test(text)
}

export function hasForeignCode(draft: Draft): boolean {
  if (GAUR_DIRECTIVE.test(draft.grammar.file.text)) return false
  const pieces = piecesOf(draft).map(({ code }) => code)
  if (pieces.some(({ text }) => SIGN_OF_TYPESCRIPT.test(text))) return false
  return pieces.some((code) => HINT_OF_C.test(code.text) && findC(code) !== undefined)
}
