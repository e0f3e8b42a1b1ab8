// A grammar that has a scanner but drops its actions may be in TypeScript, and then the scanner can
// use its code. Or it may be in C, untouched. Only the code itself can tell.
import { findC } from './code/looks-like-c.js'
import { readCode, topLevelBindings, treeOf, type Code } from './code/index.js'
import type { GrammarFile } from './tree.js'

/** How reading the file as TypeScript went. */
export type Verdict = 'read' | 'refused' | 'lost its way'

/** `int *total`, `std::string &name`. */
const C_PARAMETER = /^\s*\w+(?:::\w+)*[\s*&]+\w/

/** C++ has classes and enumerations that would pass too, so those do not count. */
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
  if (declarations.some((each) => each.kind === 'parameter' && C_PARAMETER.test(each.code.text))) return true
  // A directive such as `%language "Java"` was refused; or the actions, which are all there is, were too much.
  return asTypeScript === 'refused' || (asTypeScript === 'lost its way' && pieces.length === 0)
}

function isPlainlyTypeScript(code: Code): boolean {
  return treeOf(code).faults.length === 0 && topLevelBindings(code).some(({ kind }) => TELLING_BINDINGS.has(kind))
}
