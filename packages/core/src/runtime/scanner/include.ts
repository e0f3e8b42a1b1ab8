// `yyinclude`. The buffer is set aside whole and given the other text, so no match can cross an
// end.
import { yytranslate } from '../errors.js'
import { yyfirstOffset, yytextStart } from '../positions.js'
import type { YYBuffer } from './buffer.js'
import { yycreateFile, yycurrentFile, type YYFile, type YYFileInput } from './files.js'
import { yygiveUp } from './give-up.js'
import { yysaveLexeme } from './lexeme.js'
import type { YYScanInput } from './state.js'
import { yycreateSearch } from './table.js'

const YY_DEEPEST_INCLUDE = 200
/** How often `<<EOF>>` may put a text in the place of one that has ended. */
const YY_MOST_REPLACED = 10000

export interface YYIncludes {
  buffer: YYBuffer & { input: YYScanInput & YYFileInput }
  /** What the last action asked for. */
  asked: YYFile[]
  /** The texts to go on with, the next last. */
  waiting: YYPlaceInText[]
  /** The scanner has come to the end of the current text. */
  hasEnded: boolean
}

/** The members that the buffer and the input have for one text. */
interface YYPlaceInText {
  buffer: object
  input: Pick<YYScanInput & YYFileInput, 'file' | 'cursor' | 'standstill' | 'endedIn'>
}

export function yyincludesOf(buffer: YYBuffer & { includes?: YYIncludes }): YYIncludes {
  return (buffer.includes ??= { buffer, asked: [], waiting: [], hasEnded: false })
}

export function yyaskToInclude(buffer: YYBuffer, text: string, filename: string): void {
  if (typeof text !== 'string' || typeof filename !== 'string') {
    throw new TypeError('yyinclude takes a text and its file name, both strings')
  }
  yyincludesOf(buffer).asked.push({ ...yycreateFile(filename), included: { text, origin: yytextStart } })
}

/** Goes on with the texts that were asked for, in that order. Returns whether the limits allow it. */
export function yyenterIncludes(includes: YYIncludes): boolean {
  const { buffer, asked, waiting } = includes
  const { input } = buffer
  const outer = yycurrentFile(input)
  const replaces = includes.hasEnded && input.cursor >= buffer.source.length && buffer.pieces.length === 0
  if (replaces ? outer.replaced >= YY_MOST_REPLACED : outer.depth >= YY_DEEPEST_INCLUDE) return false

  if (!replaces) waiting.push(yypresentPlace(includes))
  for (const file of asked.splice(0).reverse()) {
    file.depth = replaces ? outer.depth : outer.depth + 1
    file.replaced = replaces ? outer.replaced + 1 : 0
    input.includedFiles ??= []
    input.includedFiles.push(file)
    waiting.push(yyfirstPlace(buffer, file))
  }
  return yyresumeText(includes)
}

export function yygiveUpIncluding({ buffer: { input }, hasEnded }: YYIncludes): number {
  const limit = hasEnded ? `${YY_MOST_REPLACED} texts in a row` : `${YY_DEEPEST_INCLUDE} deep`
  return yygiveUp(input, `${yytranslate(input, 'too many includes')} (at most ${limit})`)
}

/** Goes on with the next text that waits, and returns whether there is one. */
export function yyresumeText(includes: YYIncludes): boolean {
  const place = includes.waiting.pop()
  if (!place) return false
  Object.assign(includes.buffer, place.buffer, { continues: false })
  Object.assign(includes.buffer.input, place.input)
  includes.hasEnded = false
  return true
}

function yypresentPlace({ buffer }: YYIncludes): YYPlaceInText {
  const { closed, search } = buffer
  const { cursor, standstill, endedIn } = buffer.input
  return {
    buffer: { ...yysaveLexeme(buffer), closed, search },
    input: { file: yycurrentFile(buffer.input), cursor, standstill, endedIn },
  }
}

function yyfirstPlace(buffer: YYBuffer, file: YYFile): YYPlaceInText {
  const source = file.included!.text
  const search = yycreateSearch(buffer.search.dfa)
  return {
    buffer: { source, shift: 0, pieces: [], atLineStart: true, closed: true, search },
    input: { file, cursor: yyfirstOffset(source), standstill: undefined, endedIn: undefined },
  }
}
