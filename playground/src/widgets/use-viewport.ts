import type { RefObject } from 'preact'
import { useLayoutEffect, useRef, useState } from 'preact/hooks'

interface Viewport {
  readonly left: number
  readonly top: number
  readonly width: number
  readonly height: number
}

/** What is in sight of a scrolling element's content, for drawing no more than that. */
export function useViewport(): [RefObject<HTMLDivElement | null>, Viewport] {
  const scroller = useRef<HTMLDivElement>(null)
  const [viewport, setViewport] = useState({ left: 0, top: 0, width: 1000, height: 800 })
  useLayoutEffect(() => {
    const element = scroller.current!
    const measure = (): void => {
      const { scrollLeft: left, scrollTop: top, clientWidth: width, clientHeight: height } = element
      setViewport({ left, top, width, height })
    }
    const observer = new ResizeObserver(measure)
    observer.observe(element)
    element.addEventListener('scroll', measure)
    return () => observer.disconnect()
  }, [])
  return [scroller, viewport]
}
