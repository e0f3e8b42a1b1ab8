import type { Piece, Writer } from '../../emit/writer.js'
import type { Code } from '../../syntax/code/index.js'
import type { AdaptedCode } from '../code/adapt-code.js'
import type { RequiredModule } from '../code/commonjs.js'
import type { Shared } from '../code/functions.js'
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

/** Declares, ahead of a `switch` of actions, what they take from each other. */
export function emitShared(out: Writer, file: CheckedFile, { variables, functions }: Shared): void {
  const { renaming, edits } = file.code
  const names = variables.map((name) => renaming.of(name))
  if (names.length > 0) out.line(`var ${names.join(', ')};`)
  for (const { code, range } of functions) {
    const inside = edits.get(code)!.filter(({ start, end }) => start > range.start && end < range.end)
    const before = { start: 0, end: range.start, text: '' }
    const after = { start: range.end, end: code.text.length, text: '' }
    out.line({ code, edits: [before, ...inside, after] })
  }
}
