// Errors in place, each with its repair as a quick fix.
import { syntaxTree } from '@codemirror/language'
import { linter, type Action, type Diagnostic } from '@codemirror/lint'
import type { ChangeSpec, EditorState, Extension } from '@codemirror/state'
import { sourceOf } from './source.js'
import type { Edit, TreeError } from './syntax.js'

const PAUSE_MS = 300
const LONGEST_LABEL = 20
/** Two such characters side by side may be scanned as one token. */
const JOINING = /^(?:[\p{L}\p{N}_$]{2}|[-+*/%<>=!&|^~?:.]{2})$/u

export const errorsInPlace: Extension = linter(({ state }) => diagnosticsOf(state), {
  delay: PAUSE_MS,
  needsRefresh: ({ startState, state }) => syntaxTree(startState) !== syntaxTree(state),
})

export function diagnosticsOf(state: EditorState): Diagnostic[] {
  const source = sourceOf(syntaxTree(state))
  if ('thrown' in source)
    return [{ from: 0, to: 0, severity: 'error', message: `The scanner threw ${String(source.thrown)}` }]
  return (source.tree?.errors ?? []).map((error) => {
    const from = error.location?.start.offset ?? 0
    const to = error.location?.end.offset ?? from
    return { from, to, severity: 'error', message: error.reason, actions: fixesOf(error, state) }
  })
}

function fixesOf(error: TreeError, state: EditorState): Action[] {
  const repair = typedEdits(error.repair ?? [])
  if (repair.length === 0) return []
  const { doc } = state
  const apply: Action['apply'] = (view) => {
    // A fix is for the text that it was made from.
    if (view.state.doc === doc)
      view.dispatch({ changes: repair.map((edit) => changeOf(edit, state)), userEvent: 'input' })
  }
  return [{ name: repair.length > 1 ? 'Fix' : labelOf(repair[0]), apply }]
}

/** The edits that change the text. They stop at a token with no fixed text, such as a name, which is for the user to type. */
function typedEdits(repair: readonly Edit[]): Edit[] {
  const edits: Edit[] = []
  for (const { location, insert } of repair) {
    const unknown = insert.findIndex(({ literal }) => literal === undefined)
    if (unknown > 0) edits.push({ location, insert: insert.slice(0, unknown) })
    if (unknown >= 0) break
    // A token such as `DEDENT` has no text to delete.
    if (insert.length > 0 || location.start.offset < location.end.offset) edits.push({ location, insert })
  }
  return edits
}

function labelOf({ location: { start, end }, insert }: Edit): string {
  const whole = insert
    .map(({ literal }) => literal)
    .join(' ')
    .replaceAll('\n', '↵')
  const text = whole.length > LONGEST_LABEL ? `${whole.slice(0, LONGEST_LABEL)}…` : whole
  if (insert.length === 0) return 'Delete'
  return start.offset < end.offset ? `Replace with ${text}` : `Insert ${text}`
}

function changeOf({ location: { start, end }, insert }: Edit, state: EditorState): ChangeSpec {
  let text = ''
  let last = state.sliceDoc(Math.max(start.offset - 1, 0), start.offset)
  const keepApart = (next: string): void => {
    if (JOINING.test(last + next)) text += ' '
  }
  for (const { literal = '' } of insert) {
    keepApart(literal[0])
    text += literal
    last = literal.at(-1)!
  }
  keepApart(state.sliceDoc(end.offset, end.offset + 1))
  return { from: start.offset, to: end.offset, insert: text }
}
