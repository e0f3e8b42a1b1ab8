// Parsing a document afresh, when its grammar has changed.
import { Language, language } from '@codemirror/language'
import { Compartment, Facet, Prec, type Extension } from '@codemirror/state'
import { ViewPlugin, type EditorView } from '@codemirror/view'

/** The plugins send this to the window once they have swapped a parser for its next version. */
const RELOAD_EVENT = 'gaur:reload'

interface EventSource {
  addEventListener(type: string, listener: () => void): void
  removeEventListener(type: string, listener: () => void): void
}

/** Each language has a compartment of its own, so that what is put there goes when the language does. */
const compartments = Facet.define<Compartment>()

/** Makes an editor parse its text from the start, as after a change to what its `parseTree` is given. */
export function reparse(view: EditorView): void {
  const current = view.state.facet(language)
  const [latest] = view.state.facet(compartments)
  if (!current || !latest) return
  // CodeMirror drops its tree when it is given another language, be it the same in all but identity.
  const twin = new Language(current.data, current.parser, [], current.name)
  view.dispatch({ effects: latest.reconfigure(Prec.high(language.of(twin))) })
}

const onReload = ViewPlugin.define((view) => {
  const window = globalThis as Partial<EventSource>
  const listener = (): void => reparse(view)
  window.addEventListener?.(RELOAD_EVENT, listener)
  return { destroy: () => window.removeEventListener?.(RELOAD_EVENT, listener) }
})

export function reparsing(): Extension {
  const latest = new Compartment()
  return [compartments.of(latest), latest.of([]), onReload]
}
