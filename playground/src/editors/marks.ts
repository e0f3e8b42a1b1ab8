import { setDiagnostics, type Diagnostic } from '@codemirror/lint'
import { StateEffect, StateField } from '@codemirror/state'
import { Decoration, EditorView } from '@codemirror/view'
import type { Problem } from '../analyst/problem.js'
import type { Range } from '../runner/outcome.js'
import { clamp } from '../widgets/clamp.js'

interface Mark extends Range {
  readonly class: string
}

/** A set of marked stretches that is replaced as a whole, and follows edits in between. */
class Layer {
  readonly #replace = StateEffect.define<readonly Mark[]>()
  readonly extension = StateField.define({
    create: () => Decoration.none,
    update: (old, { effects, changes, newDoc }) => {
      const marks: readonly Mark[] | undefined = effects.find((effect) => effect.is(this.#replace))?.value
      if (!marks) return old.map(changes)
      const fitting = marks.filter(({ from, to }) => from >= 0 && from < to && to <= newDoc.length)
      const ranges = fitting.map((mark) => Decoration.mark({ class: mark.class }).range(mark.from, mark.to))
      return Decoration.set(ranges, true)
    },
    provide: (field) => EditorView.decorations.from(field),
  })

  show(view: EditorView, marks: readonly Mark[]): void {
    view.dispatch({ effects: this.#replace.of(marks) })
  }
}

export const spotlightLayer = new Layer()

/** A range may come from an older text, or from a grammar's own locations. */
export function fitRange(view: EditorView, { from, to }: Range): Range {
  const within = (offset: number): number => clamp(offset || 0, view.state.doc.length)
  return { from: within(from), to: Math.max(within(from), within(to)) }
}

export function showProblems(view: EditorView, problems: readonly Problem[]): void {
  const { doc } = view.state
  const diagnostics = problems.map(({ severity, message, notes = [], fix, ...range }): Diagnostic => {
    const apply = (): void => {
      // A fix is for the text that it was made from.
      if (view.state.doc === doc) view.dispatch({ changes: fix })
    }
    const actions = fix ? [{ name: 'Fix', apply }] : []
    return { ...fitRange(view, range), severity, message: [message, ...notes].join('\n'), actions }
  })
  view.dispatch(setDiagnostics(view.state, diagnostics))
}
