import type { Grammar, SymbolId } from '../../grammar/grammar.js'
import { escapeLabel } from '../escape.js'
import { nameOf } from '../spelling.js'
import { diagramOf } from './diagram.js'
import { type Box, BOX_HEIGHT, type Drawing, layOut } from './layout.js'

interface RailroadOptions {
  /** Where the box of a symbol links to. An empty string or `undefined` gives no link. */
  readonly href?: (symbol: SymbolId) => string | undefined
}

/** Text and tracks take the page's colour, and boxes are tints, so it suits light and dark pages. */
export const RAILROAD_CSS = `
.railroad { font: 13px ui-monospace, SFMono-Regular, Menlo, Consolas, 'DejaVu Sans Mono', monospace }
.railroad path { fill: none; stroke: var(--railroad-track, currentColor); stroke-width: 1.5; stroke-linejoin: round; opacity: 0.55 }
.railroad rect { fill: var(--railroad-tint); fill-opacity: 0.14; stroke: var(--railroad-tint); stroke-width: 1.25 }
.railroad text { fill: currentColor; text-anchor: middle; white-space: pre }
.railroad .railroad-token { --railroad-tint: var(--railroad-token, #2a9d6f) }
.railroad .railroad-nonterminal { --railroad-tint: var(--railroad-nonterminal, #4c86e0) }
.railroad a { color: inherit; text-decoration: none }
.railroad a:hover rect, .railroad a:focus-visible rect { fill-opacity: 0.32 }
`

const MARGIN = 6
/** The length of the track at each end. */
const LEAD = 18
/** Of a nonterminal's box. A token's has round ends. */
const CORNER_RADIUS = 3
/** How far below the track text stands, to look centred on it. */
const BASELINE = 4.5

/** The railroad diagram of a symbol, as an `<svg>` element that needs `RAILROAD_CSS`. */
export function railroadSvg(grammar: Grammar, symbol: SymbolId, { href }: RailroadOptions = {}): string {
  const shape = layOut(diagramOf(grammar, symbol))
  const y = MARGIN + shape.up
  const width = shape.width + 2 * (MARGIN + LEAD)
  const height = y + shape.down + MARGIN
  const ends = [terminus(MARGIN, y, 1), terminus(width - MARGIN, y, -1)]
  const drawing: Drawing = { tracks: ends, boxes: [] }
  const label = escapeLabel(nameOf(grammar, symbol))
  shape.draw(drawing, MARGIN + LEAD, y)
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" class="railroad" width="${width}" height="${height}"`,
    ` viewBox="0 0 ${width} ${height}" role="group" aria-label="${label}">`,
    `<path d="${drawing.tracks.join('')}"/>`,
    drawing.boxes.map((box) => drawBox(box, href?.(box.symbol.id))).join(''),
    '</svg>',
  ].join('')
}

/** A double bar, and the track that leads inwards from it. */
function terminus(x: number, y: number, inwards: 1 | -1): string {
  return `M${x} ${y - 6}v12m${4 * inwards} 0v-12m0 6H${x + LEAD * inwards}`
}

function drawBox({ kind, symbol, x, y, width }: Box, link: string | undefined): string {
  const rounding = kind === 'token' ? BOX_HEIGHT / 2 : CORNER_RADIUS
  const top = y - BOX_HEIGHT / 2
  const box =
    `<g class="railroad-${kind}">` +
    `<rect x="${x}" y="${top}" width="${width}" height="${BOX_HEIGHT}" rx="${rounding}"/>` +
    `<text x="${x + width / 2}" y="${y + BASELINE}">${escapeLabel(symbol.name)}</text></g>`
  return link ? `<a href="${escapeLabel(link)}">${box}</a>` : box
}
