import type { Diagnostics } from '../../diagnostics/diagnostics.js'
import { checkSyntax, exitsIn, exportedNames, rangeOf, spanIn } from '../../syntax/code/index.js'
import { isAction, type CodePiece } from './pieces.js'

/** What every module made from a Jison grammar exports. */
export const OWN_EXPORTS: readonly string[] = ['default', 'parser', 'Parser', 'parse']

/** Reports what is wrong with a piece taken alone, and says whether its tree can be worked on. */
export function checkPiece(piece: CodePiece, nesting: number, diagnostics: Diagnostics): boolean {
  const { code, place } = piece
  if (!checkSyntax(code, homeOf(piece), nesting, diagnostics)) return false
  // An action is a case of a `switch` that no loop is around.
  for (const jump of exitsIn(code).filter(({ type }) => type === 'ContinueStatement')) {
    const message = 'syntax error: this continue has no loop to go to'
    diagnostics.error(spanIn(code, rangeOf(jump)), message)
  }
  if (place !== 'module') return true
  for (const [name, range] of exportedNames(code)) {
    if (!OWN_EXPORTS.includes(name)) continue
    diagnostics.error(spanIn(code, range), `the module already exports '${name}'`)
  }
  return true
}

/** The lexer's own blocks of code stand in a function, as a flex scanner's per-parse code does. */
function homeOf(piece: CodePiece): 'action' | 'module' | 'per-parse' {
  if (isAction(piece)) return 'action'
  return piece.place === 'module' ? 'module' : 'per-parse'
}
