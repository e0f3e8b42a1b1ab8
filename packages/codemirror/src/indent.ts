// Indentation: by brackets, and by the tokens of a language whose blocks are indented.
import { delimitedIndent, syntaxTree, type TreeIndentContext } from '@codemirror/language'
import type { EditorState } from '@codemirror/state'
import { NodeProp } from '@lezer/common'
import { sourceOf, tryEdit } from './source.js'
import { wordsOf } from './styles.js'

export function indentRule(context: TreeIndentContext): number | null {
  return indentBrackets(context) ?? context.continue()
}

/** `null` leaves a line as it is. CodeMirror's default is 0, which would take every line out of its indented block. */
export function indentTop(context: TreeIndentContext): number | null {
  return indentBrackets(context) ?? indentNewBlock(context)
}

/** CodeMirror by itself knows only a bracket that starts its node, and so not that of a call. */
function indentBrackets(context: TreeIndentContext): number | null {
  const { node, pos } = context
  let closed = 0
  for (let child = node.childBefore(pos); child; child = child.prevSibling) {
    if (child.type.prop(NodeProp.openedBy)) closed++
    const closers = child.type.prop(NodeProp.closedBy)
    if (closers && closed-- === 0) return delimitedIndent({ closing: closers[0], align: !child.prevSibling })(context)
  }
  return null
}

/** On Enter, goes one level deeper if the parser could then take a token such as `INDENT`. */
function indentNewBlock(context: TreeIndentContext): number | null {
  const { state, pos } = context
  const { tree } = sourceOf(syntaxTree(state))
  if (!tree || context.simulatedBreak !== pos) return null
  const line = state.doc.lineAt(pos)
  const last = [...tree.tokens(line.from, pos)].findLast(({ kind, text }) => kind === 'token' && text.trim())
  if (!last) return null
  const expected = tryEdit(tree, pos, pos, '\n')?.expectedAt(pos + 1)
  if (!expected?.some(({ name }) => /\bindent/.test(wordsOf(name)))) return null

  // The block's heading may have begun some lines before.
  let heading = syntaxTree(state).resolveInner(last.to, -1)
  while (heading.parent && !startsLine(state, heading.from)) heading = heading.parent
  const outer = context.lineIndent(heading.from, -1)
  const next = line.number < state.doc.lines ? context.lineIndent(line.to + 1) : 0
  return next > outer ? next : outer + context.unit
}

export function startsLine({ doc }: EditorState, pos: number): boolean {
  return !doc.sliceString(doc.lineAt(pos).from, pos).trim()
}
