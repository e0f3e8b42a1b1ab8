// A symbol's alias, a type or a file name may hold any character, and must come out as that text.
import { escapeCodeUnit } from '../diagnostics/wording.js'

const ENTITIES = new Map([
  ['&', '&amp;'],
  ['<', '&lt;'],
  ['>', '&gt;'],
  ['"', '&quot;'],
  ['\t', '&#9;'],
  ['\n', '&#10;'],
  ['\r', '&#13;'],
])

/** What XML 1.0 has no way to write, even as an entity. Graphviz would pass it on into its SVG. */
const UNWRITABLE = /[\0-\x08\v\f\x0e-\x1f\ufffe\uffff\p{Surrogate}]/gu

function spellOutUnwritable(text: string): string {
  return text.replace(UNWRITABLE, escapeCodeUnit)
}

/** For XML and HTML, as content or inside double quotes. */
export function escapeMarkup(text: string): string {
  return spellOutUnwritable(text).replace(/[&<>"\t\n\r]/g, (character) => ENTITIES.get(character)!)
}

/** For a diagram. Its boxes are measured already, so what cannot be written stays one character. */
export function escapeLabel(text: string): string {
  const writable = text.replace(UNWRITABLE, '\uFFFD')
  return writable.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`)
}

/** For the inside of a Graphviz string, where entities are live too. */
export function escapeDot(text: string): string {
  return spellOutUnwritable(text)
    .replace(/["\\]/g, '\\$&')
    .replace(/&(?=#?\w*;)/g, '&amp;')
    .replace(/\r\n?|\n/g, '\\n')
}
