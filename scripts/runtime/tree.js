// Babel's tree of a file of the runtime, and the few questions that are asked of it.
import { parse } from '@babel/parser'

export function parseFile(text, file) {
  const { program, tokens } = parse(text, {
    sourceType: 'module',
    sourceFilename: file,
    plugins: ['typescript'],
    createParenthesizedExpressions: true,
    tokens: true,
  })
  // In code without semicolons, one that starts a line guards that line. Babel gives it to the statement before.
  const code = tokens.filter(({ type }) => typeof type !== 'string')
  const trueEnds = new Map()
  for (const [index, { type, start, end }] of code.entries()) {
    if (type.label === ';' && startsLine(text, start)) trueEnds.set(end, code[index - 1].end)
  }
  for (const node of descendants(program)) node.end = trueEnds.get(node.end) ?? node.end
  return program
}

/** In the order of the text. */
export function childrenOf(node) {
  return Object.values(node)
    .flat()
    .filter((child) => typeof child?.type === 'string' && !child.type.startsWith('Comment'))
    .sort((a, b) => a.start - b.start)
}

/** The node and all that is in it. */
export function descendants(node) {
  return [node, ...childrenOf(node).flatMap(descendants)]
}

/** Whether an identifier names a variable or a type, and not a member or a label. */
export function isVariable(node, parent) {
  if (node.type !== 'Identifier' || node === parent.label) return false
  if (parent.type === 'TSQualifiedName') return node === parent.left
  return parent.computed || parent.shorthand || (node !== parent.key && node !== parent.property)
}

/** The offset of the line break before the line that has this offset. */
export function breakBefore(text, offset) {
  return text.lastIndexOf('\n', offset - 1)
}

export function startsLine(text, offset) {
  return text.slice(breakBefore(text, offset) + 1, offset).trim() === ''
}

export function indentAt(text, offset) {
  return /^ */.exec(text.slice(breakBefore(text, offset) + 1, offset))[0]
}

export function fail({ loc }, message) {
  throw new Error(`${loc.filename}:${loc.start.line}: ${message}`)
}
