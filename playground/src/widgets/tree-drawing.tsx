import type { JSX } from 'preact'
import { useLayoutEffect } from 'preact/hooks'
import type { PlacedNode, TreeLayout } from './tree-layout.js'
import { useViewport } from './use-viewport.js'

interface Props {
  readonly layout: TreeLayout
  readonly label: string
  /** Shrink it to show its shape, even if that makes it hard to read. */
  readonly isOverview?: boolean
  /** It is kept in sight. By default the selected node is, or else the first root. */
  readonly focus?: PlacedNode
  readonly selected?: PlacedNode
  readonly onSelect?: (node: PlacedNode) => void
}

const OVERSCAN = 300
/** A tree that nearly fits is shrunk until it does. A larger one scrolls. */
export const SMALLEST_SCALE = 0.75
const OVERVIEW_SCALE = 0.4

/**
 * Trees of any size: only the nodes in sight are on the page. With `onSelect`, the arrow keys walk
 * them.
 */
export function TreeDrawing({ layout, label, isOverview, focus, selected, onSelect }: Props): JSX.Element {
  const { nodes, width, height, pitch } = layout
  const [scroller, view] = useViewport()
  const fit = Math.min((view.width - 2) / (width || 1), 1)
  const scale = isOverview ? Math.max(fit, OVERVIEW_SCALE) : fit < SMALLEST_SCALE ? 1 : fit
  const target = focus ?? selected ?? nodes.at(0)
  useLayoutEffect(() => target && reveal(scroller.current!, target, scale), [target, scale, view.width])

  const isInSight = (node: PlacedNode, above = node): boolean =>
    Math.max(node.x, above.x) * scale > view.left - OVERSCAN &&
    Math.min(node.x, above.x) * scale < view.left + view.width + OVERSCAN &&
    node.y * scale > view.top - OVERSCAN &&
    above.y * scale < view.top + view.height + OVERSCAN
  const branches = nodes
    .filter((node) => node.parent && node.kind !== 'dot' && isInSight(node, node.parent))
    .map((node) => branchTo(node, node.parent!, pitch))

  const onKeyDown = (event: KeyboardEvent): void => {
    if (!onSelect || !event.key.startsWith('Arrow') || nodes.length === 0) return
    event.preventDefault()
    onSelect(selected ? (neighbour(nodes, selected, event.key) ?? selected) : nodes[0])
  }

  return (
    <div class="tree" ref={scroller} tabIndex={0} role="group" aria-label={label} onKeyDown={onKeyDown}>
      <svg width={width * scale} height={height * scale} viewBox={`0 0 ${width} ${height}`}>
        <path class="branches" d={branches.join('')} />
        {nodes
          .filter((node) => isInSight(node))
          .map((node) => (
            <NodeBox node={node} isSelected={node === selected} onClick={() => onSelect?.(node)} />
          ))}
      </svg>
    </div>
  )
}

function NodeBox({
  node,
  isSelected,
  onClick,
}: {
  node: PlacedNode
  isSelected: boolean
  onClick: () => void
}): JSX.Element {
  const { kind, isMarked, x, y, width, height, label, caption } = node
  const classes = `node ${kind}${isMarked ? ' marked' : ''}${isSelected ? ' selected' : ''}`
  return (
    <g class={classes} transform={`translate(${x} ${y})`} onClick={onClick}>
      <rect x={-width / 2} width={width} height={height} rx={kind === 'nonterminal' ? 5 : 12} />
      <text y={17}>{label}</text>
      {caption && (
        <text class="caption" y={32}>
          {caption}
        </text>
      )}
    </g>
  )
}

function branchTo(node: PlacedNode, parent: PlacedNode, pitch: number): string {
  const top = parent.y + parent.height
  const nextRow = parent.y + pitch
  const middle = (top + nextRow) / 2
  return `M${parent.x} ${top}C${parent.x} ${middle} ${node.x} ${middle} ${node.x} ${nextRow}V${node.y}`
}

function neighbour(nodes: readonly PlacedNode[], node: PlacedNode, key: string): PlacedNode | undefined {
  if (key === 'ArrowUp') return node.parent
  if (key === 'ArrowDown') return node.children.at(0)
  const beside = nodes[nodes.indexOf(node) + (key === 'ArrowLeft' ? -1 : 1)]
  return beside?.y === node.y ? beside : undefined
}

function reveal(scroller: HTMLElement, node: PlacedNode, scale: number): void {
  const { scrollLeft, scrollTop, clientWidth, clientHeight } = scroller
  const [x, y] = [node.x * scale, node.y * scale]
  if (x - node.width < scrollLeft || x + node.width > scrollLeft + clientWidth)
    scroller.scrollLeft = x - clientWidth / 2
  if (y < scrollTop || y + node.height > scrollTop + clientHeight) scroller.scrollTop = y - clientHeight / 2
}
