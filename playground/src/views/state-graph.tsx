import type { JSX } from 'preact'
import { useLayoutEffect } from 'preact/hooks'
import type { StateId } from '#tools'
import type { Arrow, Neighbourhood, StateBox } from '../analyst/neighbourhood.js'
import { LINE_HEIGHT } from '../widgets/text-size.js'
import { useViewport } from '../widgets/use-viewport.js'

interface Props {
  readonly graph: Neighbourhood
  readonly onChoose: (state: StateId) => void
}

/** A graph shrinks to fit, but only so far; then it scrolls. */
const SMALLEST_SCALE = 0.74

export function StateGraph({ graph, onChoose }: Props): JSX.Element {
  const { width, height, boxes, arrows } = graph
  const [scroller, view] = useViewport()
  useLayoutEffect(() => {
    const element = scroller.current!
    element.scrollLeft = (boxes[0].x / width) * element.scrollWidth - element.clientWidth / 2
  }, [graph, view.width])

  const choose = (state: StateId): void => {
    onChoose(state)
    // The box that had the focus is about to go, but the one in the centre stays.
    scroller.current!.querySelector<SVGElement>('.chosen')!.focus({ preventScroll: true })
  }

  return (
    <div class="graph" ref={scroller}>
      <svg
        viewBox={`0 0 ${width} ${height}`}
        style={{ maxWidth: `${width}px`, minWidth: `${width * SMALLEST_SCALE}px` }}
      >
        <marker id="arrowhead" viewBox="0 0 8 8" refX="8" refY="4" markerWidth="6" markerHeight="6" orient="0">
          <path d="M0 0L8 4L0 8z" />
        </marker>
        <g>
          {arrows.map((arrow) => (
            <g class={arrow.isGoto ? 'arrow nonterminal' : 'arrow token'}>
              <path d={curveThrough(arrow)} marker-end="url(#arrowhead)" />
              <text x={arrow.x} y={arrow.y - 5}>
                {arrow.label}
              </text>
            </g>
          ))}
        </g>
        {boxes.map((box, index) => (
          <Box box={box} isChosen={index === 0} onChoose={() => choose(box.id)} />
        ))}
      </svg>
    </div>
  )
}

function Box({ box, isChosen, onChoose }: { box: StateBox; isChosen: boolean; onChoose: () => void }): JSX.Element {
  const { id, x, y, width, height, lines, hasConflict } = box
  return (
    <g
      class={`state${isChosen ? ' chosen' : ''}${hasConflict ? ' conflicted' : ''}`}
      transform={`translate(${x - width / 2} ${y - height / 2})`}
      role="button"
      tabindex={0}
      aria-label={`State ${id}`}
      onClick={onChoose}
      onKeyDown={(event) => {
        if (event.key !== 'Enter' && event.key !== ' ') return
        event.preventDefault()
        onChoose()
      }}
    >
      <rect width={width} height={height} rx={7} />
      <text class="name" x={10} y={LINE_HEIGHT + 1}>
        {`State ${id}${hasConflict ? ' · conflict' : ''}`}
      </text>
      {lines.map((line, row) => (
        <text x={10} y={(row + 2) * LINE_HEIGHT + 2}>
          {line.split(/((?<= )•)/).map((part) => (part === '•' ? <tspan class="dot">•</tspan> : part))}
        </text>
      ))}
    </g>
  )
}

/** Level at each point, so that a label lies along its arrow. */
function curveThrough({ points }: Arrow): string {
  const curves = points.slice(1).map(({ x, y }, index) => {
    const from = points[index]
    const middle = (from.x + x) / 2
    return `C${middle} ${from.y} ${middle} ${y} ${x} ${y}`
  })
  return `M${points[0].x} ${points[0].y}${curves.join('')}`
}
