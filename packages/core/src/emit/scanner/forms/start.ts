import type { Writer } from '../../writer.js'
import type { Endings } from '../endings.js'
import type { TextKeeper } from './form.js'

/** Writes what comes before a search of a whole text, after which there is a character to read. */
export function writeStart(out: Writer, keeper: TextKeeper, endings: Endings): void {
  out.comment('The end of the text')
  out.block(`if (${keeper.atEnd})`, () => endings.writeEnd(out))
}
