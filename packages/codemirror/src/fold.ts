// What can be folded, told by how a node ends.
import type { EditorState } from '@codemirror/state'
import { NodeProp, type SyntaxNode } from '@lezer/common'

type Range = { from: number; to: number } | null

export const KEYWORD_GROUP = 'Keyword'

/** A closing bracket may be followed by so many children, such as a `;`. */
const MOST_AFTER_BRACKET = 2

export function foldRule(node: SyntaxNode, state: EditorState): Range {
  return foldBrackets(node) ?? foldBlock(node, state)
}

export function foldComment({ from, to }: SyntaxNode, state: EditorState): Range {
  return { from: state.doc.lineAt(from).to, to }
}

function foldBrackets(node: SyntaxNode): Range {
  let closer = node.lastChild
  for (let count = 0; closer && !closer.type.prop(NodeProp.openedBy); count++) {
    closer = count < MOST_AFTER_BRACKET ? closer.prevSibling : null
  }
  if (!closer) return null
  const [name] = closer.type.prop(NodeProp.openedBy)!
  let opener = closer.prevSibling
  while (opener && opener.name !== name) opener = opener.prevSibling
  return opener && { from: opener.to, to: closer.from }
}

/** For `if … end`, and for a node that ends with a token of no length, as one does where its indentation ends. */
function foldBlock(node: SyntaxNode, state: EditorState): Range {
  const { from, firstChild: first, lastChild: last } = node
  if (!first || !last || last.type.isError) return null
  const hasKeywords = first.type.is(KEYWORD_GROUP) && last.type.is(KEYWORD_GROUP)
  if (!hasKeywords && last.from < last.to) return null
  return { from: state.doc.lineAt(from).to, to: hasKeywords ? last.from : endOfIndented(node, state) }
}

/** The last token comes after any blank lines, and after the comments that belong to the next statement. */
function endOfIndented(node: SyntaxNode, { doc }: EditorState): number {
  const heading = doc.lineAt(node.from)
  for (let line = doc.lineAt(node.to); line.number > heading.number; line = doc.line(line.number - 1)) {
    const text = line.text.slice(0, node.to - line.from).trimEnd()
    if (!text) continue
    const margin = text.search(/\S/)
    const isOutside = margin <= heading.text.search(/\S/) && node.resolveInner(line.from + margin, 1).type.isSkipped
    if (!isOutside) return line.from + text.length
  }
  return heading.to
}
