import { seesLineStarts, type Dfa } from '../../../scanner/dfa.js'
import type { Writer } from '../../writer.js'
import type { Endings } from '../endings.js'
import type { Keeper, TextKeeper } from './form.js'

/** Writes what comes before a search of a whole text, after which there is a character to read. */
export function writeStart(out: Writer, keeper: TextKeeper, endings: Endings): void {
  out.comment('The end of the text')
  out.block(`if (${keeper.atEnd})`, () => endings.writeEnd(out))
}

/** The expression that chooses among a table's `starts`. */
export function startIndex(dfa: Dfa, keeper: Keeper): string {
  const byCondition = dfa.starts.length > 2 ? '2 * yyinput.condition' : '0'
  if (!seesLineStarts(dfa)) return byCondition
  return `${byCondition} + (${keeper.atLineStart} ? 1 : 0)`
}
