import type { GrammarSymbol } from '../../grammar/grammar.js'
import { type Diagram, isTrack } from './diagram.js'

export const BOX_HEIGHT = 26
/** Of a character in the 13px monospace font that the style sheet asks for. */
const CHARACTER_WIDTH = 7.85
const BOX_PADDING = 11
const RADIUS = 10
const GAP = 14
const ROW_GAP = 10
/** A longer sequence goes on in a new row. */
const MAX_ROW_WIDTH = 760

export interface Box {
  readonly kind: 'token' | 'nonterminal'
  readonly symbol: GrammarSymbol
  /** The middle of its left side. */
  readonly x: number
  readonly y: number
  readonly width: number
}

export interface Drawing {
  /** Pieces of SVG path data. */
  readonly tracks: string[]
  readonly boxes: Box[]
}

/** A measured diagram. Its track enters on the left and leaves on the right at the same height. */
interface Shape {
  readonly width: number
  /** How far it reaches above and below that height. */
  readonly up: number
  readonly down: number
  draw(drawing: Drawing, x: number, y: number): void
}

export function layOut(diagram: Diagram): Shape {
  switch (diagram.kind) {
    case 'token':
    case 'nonterminal':
      return box(diagram.kind, diagram.symbol)
    case 'sequence':
      return sequence(diagram.parts.map(layOut))
    case 'choice':
      // A bypass goes over the top, which leaves the first real alternative on the main line.
      return choice(diagram.parts.map(layOut), isTrack(diagram.parts[0]) ? 1 : 0)
    case 'loop':
      return loop(layOut(diagram.body), layOut(diagram.separator))
  }
}

function box(kind: Box['kind'], symbol: GrammarSymbol): Shape {
  // East Asian scripts and emoji take two cells. To count all past U+10FF as two errs on the wide side.
  const cells = symbol.name.replace(/[\u1100-\u{10FFFF}]/gu, '..').length
  const width = 2 * Math.ceil((cells * CHARACTER_WIDTH) / 2 + BOX_PADDING)
  const half = BOX_HEIGHT / 2
  return {
    width,
    up: half,
    down: half,
    draw: ({ boxes }, x, y) => boxes.push({ kind, symbol, x, y, width }),
  }
}

function sequence(parts: readonly Shape[]): Shape {
  const rows: Shape[][] = [[]]
  let width = 0
  for (const part of parts) {
    if (width > 0 && width + part.width > MAX_ROW_WIDTH) {
      rows.push([])
      width = 0
    }
    rows.at(-1)!.push(part)
    width += part.width + GAP
  }
  return rows.length === 1 ? row(parts) : wrapped(rows.map(row))
}

function row(parts: readonly Shape[]): Shape {
  return {
    width: parts.reduce((sum, part, index) => sum + part.width + (index > 0 ? GAP : 0), 0),
    up: largest(parts, 'up'),
    down: largest(parts, 'down'),
    draw(drawing, x, y): void {
      for (const [index, part] of parts.entries()) {
        if (index > 0) drawing.tracks.push(`M${x - GAP} ${y}h${GAP}`)
        part.draw(drawing, x, y)
        x += part.width + GAP
      }
    },
  }
}

/** Rows joined like lines of text. After the last, the track climbs back to the height of the first. */
function wrapped(rows: readonly Shape[]): Shape {
  const inner = largest(rows, 'width')
  const below = (shape: Shape): number => Math.max(shape.down + ROW_GAP, 2 * RADIUS)
  const above = (shape: Shape): number => Math.max(shape.up + ROW_GAP, 2 * RADIUS)
  const levels = [0]
  for (let index = 1; index < rows.length; index++) {
    levels.push(levels[index - 1] + below(rows[index - 1]) + above(rows[index]))
  }
  return {
    width: inner + 5 * RADIUS,
    up: rows[0].up,
    down: levels.at(-1)! + rows.at(-1)!.down,
    draw(drawing, x, y): void {
      const left = x + 2 * RADIUS
      drawing.tracks.push(`M${x} ${y}H${left}`)
      for (const [index, shape] of rows.entries()) {
        const level = y + levels[index]
        shape.draw(drawing, left, level)
        drawing.tracks.push(`M${left + shape.width} ${level}`)
        if (index === rows.length - 1) {
          drawing.tracks.push(`H${left + inner + RADIUS}`, bend(-levels[index], 1, 1))
        } else {
          const next = rows[index + 1]
          drawing.tracks.push(bend(below(shape), 1, -1), `H${left}`, bend(above(next), -1, 1))
        }
      }
    },
  }
}

function choice(parts: readonly Shape[], main: number): Shape {
  const inner = largest(parts, 'width')
  const levels = [0]
  for (let index = 1; index < parts.length; index++) {
    levels.push(levels[index - 1] + distanceBetween(parts[index - 1], parts[index]))
  }
  return {
    width: inner + 4 * RADIUS,
    up: levels[main] + parts[0].up,
    down: levels.at(-1)! - levels[main] + parts.at(-1)!.down,
    draw(drawing, x, y): void {
      for (const [index, part] of parts.entries()) {
        const drop = levels[index] - levels[main]
        part.draw(drawing, x + 2 * RADIUS, y + drop)
        drawing.tracks.push(`M${x} ${y}`, bend(drop, 1, 1))
        drawing.tracks.push(`m${part.width} 0h${inner - part.width}`, bend(-drop, 1, 1))
      }
    },
  }
}

function loop(body: Shape, separator: Shape): Shape {
  const inner = Math.max(body.width, separator.width) + 2 * RADIUS
  const drop = distanceBetween(body, separator)
  return {
    width: inner + 2 * RADIUS,
    up: body.up,
    down: drop + separator.down,
    draw(drawing, x, y): void {
      const left = x + RADIUS
      centre(drawing, body, x, y, inner + 2 * RADIUS)
      centre(drawing, separator, left, y + drop, inner)
      drawing.tracks.push(`M${left + inner} ${y}`, bend(drop, 1, -1))
      drawing.tracks.push(`M${left} ${y}`, bend(drop, -1, 1))
      const arrow = separator.width === 0 ? left + inner / 2 + 2 : left + inner - 1
      drawing.tracks.push(`M${arrow} ${y + drop - 4}l-5 4l5 4`)
    },
  }
}

function centre(drawing: Drawing, shape: Shape, x: number, y: number, width: number): void {
  const margin = (width - shape.width) / 2
  shape.draw(drawing, x + margin, y)
  drawing.tracks.push(`M${x} ${y}h${margin}m${shape.width} 0h${margin}`)
}

/** Path data that changes level by two quarter turns. A heading is 1 for right, and -1 for left. */
function bend(drop: number, before: 1 | -1, after: 1 | -1): string {
  if (drop === 0) return `h${2 * RADIUS}`
  const rise = Math.sign(drop) * RADIUS
  const turn = (clockwise: boolean, heading: number): string =>
    `a${RADIUS} ${RADIUS} 0 0 ${Number(clockwise)} ${heading * RADIUS} ${rise}`
  return `${turn(before * drop > 0, before)}v${drop - 2 * rise}${turn(after * drop < 0, after)}`
}

function distanceBetween(upper: Shape, lower: Shape): number {
  return Math.max(upper.down + ROW_GAP + lower.up, 2 * RADIUS)
}

function largest(shapes: readonly Shape[], measure: 'width' | 'up' | 'down'): number {
  return shapes.reduce((most, shape) => Math.max(most, shape[measure]), 0)
}
