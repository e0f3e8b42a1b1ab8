// A grammar that has a scanner but drops its actions may be in TypeScript, and then the scanner can
// use its code. Or it may still be in C. Only the code itself can tell.
import { findC } from './code/looks-like-c.js'
import { readCode, topLevelBindings, treeOf, type Code } from './code/index.js'
import type { GrammarFile } from './tree.js'

/** How reading the file as TypeScript went: well, with errors, or with parts that were skipped. */
export type Verdict = 'read' | 'refused' | 'damaged'

/** `int *total`, `std::string &name`. */
const C_PARAMETER = /^\s*\w+(?:::\w+)*[\s*&]+\w/

/** The declarations that show TypeScript. A class or an enum might as well be C++. */
const TELLING_BINDINGS = new Set(['var', 'lexical', 'function', 'import'])

/**
 * `foreign` is the file as read with its code skipped. A mistake in TypeScript must not pass for
 * another language, since the scanner would then lose what that code declares.
 */
export function isInAnotherLanguage(foreign: GrammarFile, asTypeScript: Verdict): boolean {
  const { declarations, epilogue } = foreign
  const blocks = declarations.flatMap((each) =>
    each.kind === 'code' || each.kind === 'initial-action' ? each.code : [],
  )
  const pieces = [...blocks, ...(epilogue ? [epilogue] : [])].map(({ span }) => readCode(span))
  if (pieces.some(isPlainlyTypeScript)) return false
  if (pieces.some(findC)) return true
  const parameters = declarations.filter((each) => each.kind === 'parameter')
  if (parameters.some(({ code }) => C_PARAMETER.test(code.text))) return true
  // A directive such as `%language "Java"` is refused in a TypeScript grammar.
  if (asTypeScript === 'refused') return true
  // With no other code to go by, actions that cannot be read as TypeScript decide.
  return asTypeScript === 'damaged' && pieces.length === 0
}

function isPlainlyTypeScript(code: Code): boolean {
  if (treeOf(code).faults.length > 0) return false
  return topLevelBindings(code).some(({ kind }) => TELLING_BINDINGS.has(kind))
}
