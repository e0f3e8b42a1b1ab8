import type { ComponentChildren, JSX } from 'preact'
import { useLayoutEffect } from 'preact/hooks'
import { useViewport } from './use-viewport.js'

interface Props<Row> {
  readonly rows: readonly Row[]
  readonly label: string
  readonly class: string
  /** The index of a row to keep in sight. */
  readonly current?: number
  readonly children: (row: Row, index: number) => ComponentChildren
}

const ROW_HEIGHT = 28
const OVERSCAN = 12

/** A list of any length: only the rows in sight are on the page. */
export function LongList<Row>({ rows, label, class: kind, current = -1, children }: Props<Row>): JSX.Element {
  const [scroller, { top, height }] = useViewport()
  useLayoutEffect(() => {
    const element = scroller.current!
    if (current < 0) return
    const y = current * ROW_HEIGHT
    // Scroll as little as possible, with a row to spare on each side of the current one.
    const least = y + 2 * ROW_HEIGHT - element.clientHeight
    const most = y - ROW_HEIGHT
    element.scrollTop = Math.min(Math.max(element.scrollTop, least), most)
  }, [current])

  const first = Math.max(Math.min(Math.floor(top / ROW_HEIGHT), rows.length) - OVERSCAN, 0)
  const shown = rows.slice(first, first + Math.ceil(height / ROW_HEIGHT) + 2 * OVERSCAN)
  return (
    <div class={`long-list ${kind}`} ref={scroller} tabIndex={0} role="group" aria-label={label}>
      <ol style={{ height: `${rows.length * ROW_HEIGHT}px`, paddingTop: `${first * ROW_HEIGHT}px` }}>
        {shown.map((row, offset) => (
          <li key={first + offset} aria-current={first + offset === current} style={{ height: `${ROW_HEIGHT}px` }}>
            {children(row, first + offset)}
          </li>
        ))}
      </ol>
    </div>
  )
}
