import { SourceFile } from '../../packages/core/src/diagnostics/source-file.js'
import { declareUserCode } from '../../packages/core/src/emit/declarations/user-code.js'
import { readCode } from '../../packages/core/src/syntax/code/index.js'

/** The declarations of some module-level code, without those of a parser. */
export function declare(text: string, neededBy = '') {
  return declareUserCode([readCode(new SourceFile('g.y', text).span(0, text.length))], neededBy)
}
