import type { Extension } from '@codemirror/state'
import { EditorView } from '@codemirror/view'
import type { JSX } from 'preact'
import { useEffect, useLayoutEffect, useRef } from 'preact/hooks'
import type { Problem } from '../analyst/problem.js'
import type { Range } from '../runner/outcome.js'
import { basics } from './basics.js'
import { fitRange, showProblems, spotlightLayer } from './marks.js'

interface Props {
  readonly label: string
  /** Read once: from then on the editor holds the text. */
  readonly initialText: string
  readonly extensions?: Extension
  /** While this is `undefined`, the last ones stay, and follow the edits. */
  readonly problems?: readonly Problem[]
  /** Is called with the editor whenever it is another function. */
  readonly update?: (view: EditorView) => void
  /** A stretch to light up and scroll to. */
  readonly spotlight?: Range
  /** A place to put the cursor, with the focus. */
  readonly jump?: Range
  readonly onEdit?: (text: string) => void
  /** The visitor has moved the cursor, or selected something. */
  readonly onPoint?: (range: Range) => void
}

export function Editor(props: Props): JSX.Element {
  const { problems, update, spotlight, jump } = props
  const host = useRef<HTMLDivElement>(null)
  const editor = useRef<EditorView>(null)
  const latest = useRef(props)
  latest.current = props

  useLayoutEffect(() => {
    const view = (editor.current = createView(host.current!, () => latest.current))
    return () => view.destroy()
  }, [])
  useEffect(() => problems && showProblems(editor.current!, problems), [problems])
  useEffect(() => update?.(editor.current!), [update])
  useEffect(() => {
    const view = editor.current!
    spotlightLayer.show(view, spotlight ? [{ ...spotlight, class: 'spotlight' }] : [])
    if (spotlight) scrollWithin(view, fitRange(view, spotlight).from)
  }, [spotlight])
  useEffect(() => {
    if (!jump) return
    const view = editor.current!
    const { from, to } = fitRange(view, jump)
    const effects = EditorView.scrollIntoView(from, { y: 'center' })
    view.dispatch({ selection: { anchor: from, head: to }, effects })
    view.focus()
  }, [jump])

  return <div class="editor" ref={host} />
}

function createView(parent: HTMLElement, props: () => Props): EditorView {
  const { label, initialText, extensions = [] } = props()
  const listener = EditorView.updateListener.of(({ docChanged, transactions, state }) => {
    if (docChanged) props().onEdit?.(state.doc.toString())
    else if (transactions.some((transaction) => transaction.isUserEvent('select'))) {
      props().onPoint?.({ from: state.selection.main.from, to: state.selection.main.to })
    }
  })
  const name = EditorView.contentAttributes.of({ 'aria-label': label, tabindex: '0' })
  return new EditorView({
    parent,
    doc: initialText,
    extensions: [basics, extensions, spotlightLayer.extension, name, listener],
  })
}

/**
 * CodeMirror's own way scrolls the page too, which on a narrow screen takes the view that is in use
 * out of sight.
 */
function scrollWithin(view: EditorView, offset: number): void {
  const { top, bottom } = view.lineBlockAt(offset)
  const { scrollTop, clientHeight } = view.scrollDOM
  if (top < scrollTop || bottom > scrollTop + clientHeight) view.scrollDOM.scrollTop = top - clientHeight / 3
}
