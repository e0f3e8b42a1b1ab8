// Lays out the drawing of one state of the automaton and its neighbours.
import { graphlib, layout } from '@dagrejs/dagre'
import type { Automaton, StateId } from '#tools'
import { CHARACTER_WIDTH, LINE_HEIGHT, shorten } from '../widgets/text-size.js'
import { kernelOf } from './states.js'

interface Point {
  readonly x: number
  readonly y: number
}

/** `x` and `y` are its centre. */
export interface StateBox extends Point {
  readonly id: StateId
  readonly lines: readonly string[]
  readonly hasConflict: boolean
  readonly width: number
  readonly height: number
}

/** `x` and `y` are the centre of its label. */
export interface Arrow extends Point {
  readonly label: string
  readonly isGoto: boolean
  readonly points: readonly Point[]
}

export interface Neighbourhood {
  readonly id: StateId
  readonly width: number
  readonly height: number
  readonly boxes: readonly StateBox[]
  readonly arrows: readonly Arrow[]
  /** How many transitions, in and out, there was no room for. */
  readonly omitted: number
}

const MAX_SOURCES = 4
const MAX_TARGETS = 8

/**
 * A state between those that lead to it and those that it leads to. A state that does both is drawn
 * on each side, so that every arrow points the way in which the input is read.
 */
export function layOutNeighbourhood(automaton: Automaton, id: StateId): Neighbourhood {
  const { states, grammar, conflicts } = automaton
  const { symbol, gotos, shifts } = states[id]
  const isGoto = (target: StateId): boolean => states[target].symbol >= grammar.tokenCount
  const kind = symbol < grammar.tokenCount ? 'shifts' : 'gotos'
  const sources = states.filter((state) => state[kind].includes(id))
  const targets = [...gotos, ...shifts]

  const graph = new graphlib.Graph()
  graph.setGraph({ rankdir: 'LR', nodesep: 12, ranksep: 56, edgesep: 6, marginx: 4, marginy: 4 })
  const addBox = (key: string, state: StateId, maxLines: number): void => {
    const hasConflict = conflicts.some((conflict) => conflict.state === state)
    graph.setNode(key, { id: state, hasConflict, ...boxFor(kernelOf(automaton, state), maxLines) })
  }
  const addArrow = (from: string, to: string, target: StateId): void => {
    const label = shorten(grammar.symbols[states[target].symbol].name, 18)
    const size = { width: label.length * CHARACTER_WIDTH, height: LINE_HEIGHT }
    graph.setEdge(from, to, { label, isGoto: isGoto(target), labelpos: 'c', ...size })
  }
  addBox('centre', id, 8)
  // The layout stacks boxes from the bottom up.
  for (const source of sources.slice(0, MAX_SOURCES).reverse()) {
    addBox(`from ${source.id}`, source.id, 2)
    addArrow(`from ${source.id}`, 'centre', id)
  }
  for (const target of targets.slice(0, MAX_TARGETS).reverse()) {
    addBox(`to ${target}`, target, 2)
    addArrow('centre', `to ${target}`, target)
  }
  layout(graph)

  const { width, height } = graph.graph()
  return {
    id,
    width,
    height,
    boxes: graph.nodes().map((key) => graph.node(key)),
    arrows: graph.edges().map((edge) => route(graph.edge(edge), graph.node(edge.v), graph.node(edge.w))),
    omitted: sources.length + targets.length - graph.edgeCount(),
  }
}

/**
 * The layout aims arrows at the boxes' centres, and so through their tops. These keep to the sides.
 */
function route(arrow: Arrow, from: StateBox, to: StateBox): Arrow {
  const { x, y, label } = arrow
  const reach = (label.length * CHARACTER_WIDTH) / 2
  const start = { x: from.x + from.width / 2, y: from.y }
  const end = { x: to.x - to.width / 2, y: to.y }
  const points = [start, { x: x - reach, y }, { x: x + reach, y }, { ...end, x: end.x - 7 }, end]
  return { ...arrow, points }
}

function boxFor(kernel: readonly string[], maxLines: number): Pick<StateBox, 'lines' | 'width' | 'height'> {
  const shown = kernel.length > maxLines ? kernel.slice(0, maxLines - 1) : kernel
  const lines = shown.map(aroundDot)
  if (shown !== kernel) lines.push(`and ${kernel.length - shown.length} more`)
  const longest = Math.max(12, ...lines.map(({ length }) => length))
  const width = longest * CHARACTER_WIDTH + 20
  const height = (lines.length + 1) * LINE_HEIGHT + 14
  return { lines, width, height }
}

/** Shortens an item, but keeps its left-hand side and the symbols beside its dot. */
function aroundDot(item: string): string {
  if (item.length <= 36) return item
  const [lhs, ...rhs] = item.split(' ')
  const dot = rhs.indexOf('•')
  const near = rhs.slice(Math.max(dot - 1, 0), dot + 2).map((word) => shorten(word, 14))
  const head = `${shorten(lhs.slice(0, -1), 14)}:`
  const words = [head, dot > 1 && '…', ...near, dot + 2 < rhs.length && '…']
  return words.filter(Boolean).join(' ')
}
