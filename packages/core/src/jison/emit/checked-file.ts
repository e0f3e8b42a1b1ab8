import type { Piece } from '../../emit/writer.js'
import type { Code } from '../../syntax/code/index.js'
import type { AdaptedCode } from '../code/adapt-code.js'
import type { RequiredModule } from '../code/commonjs.js'
import type { PlainProduction } from '../grammar/expand-ebnf.js'
import type { SymbolNumbers } from '../grammar/symbol-numbers.js'
import type { Lexer } from '../lexer/compile-lexer.js'
import type { JisonFile } from '../syntax/tree.js'

/** What the emitter needs besides the automaton. */
export interface CheckedFile extends Pick<JisonFile, 'parameters' | 'options' | 'moduleCode'> {
  readonly productions: readonly PlainProduction[]
  readonly numbers: SymbolNumbers
  readonly lexer: Lexer | undefined
  readonly code: AdaptedCode
  readonly imports: readonly RequiredModule[]
}

export function adapted(file: CheckedFile, code: Code): Piece {
  return { code, edits: file.code.edits.get(code)! }
}
