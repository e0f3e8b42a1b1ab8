import type { AssignmentExpression, Node, Program, Statement } from '@babel/types'
import type { Code, CodeToken } from './code.js'
import { linkNodes, rangeOf, sourceOf } from './nodes.js'
import { parseCode, type Fault } from './parse.js'

/** The syntax tree of a piece of code. It is empty for foreign code, or if parsing gave up. */
export interface Tree {
  /** With a goal, there is just one: the frame that parse.ts has put round the code. */
  readonly statements: readonly Statement[]
  /** Every node, the `Program` first, in the order of the text. */
  readonly nodes: readonly Node[]
  readonly faults: readonly Fault[]
}

/** The words that may follow a variable or a class that is named `BEGIN`. */
const FOLLOWS_A_NAME = /^(?:as|extends|from|implements|in|instanceof|of|satisfies)$/

const trees = new WeakMap<Code, Tree>()

/** Parses the code when it is first asked for. */
export function treeOf(code: Code): Tree {
  let tree = trees.get(code)
  if (!tree) {
    tree = buildTree(code)
    trees.set(code, tree)
  }
  return tree
}

function buildTree(code: Code): Tree {
  if (code.language === 'foreign') return { statements: [], nodes: [], faults: [] }
  const gaps = code.language === 'script' ? new Set<number>() : gapsAfterBegin(code)
  const { program, faults } = parseCode({ ...code, text: withEqualsSigns(code.text, gaps) })
  if (!program) return { statements: [], nodes: [], faults }

  const nodes = linkNodes(program)
  const maskedAt = new Set(code.masked?.map(({ start }) => start))
  for (const node of nodes) {
    if (node.type === 'Identifier' && maskedAt.has(node.start!)) node.name = sourceOf(code, node)
    if (node.type === 'AssignmentExpression' && gaps.has(node.left.end!)) turnIntoCall(node)
  }
  return { statements: program.body, nodes, faults: breakOut(code, program) ?? lostChain(code, nodes) ?? faults }
}

/**
 * flex allows `BEGIN S` for `BEGIN(S)`. To parse it, the blank becomes a `=`, and the assignment is
 * turned into a call afterwards. This finds the offsets of those blanks.
 */
function gapsAfterBegin({ text, tokens }: Code): Set<number> {
  const gaps = new Set<number>()
  const isOperand = ({ kind, text }: CodeToken): boolean =>
    kind === 'number' || (kind === 'name' && !FOLLOWS_A_NAME.test(text))
  for (let index = 0; index + 1 < tokens.length; index++) {
    if (tokens[index].text !== 'BEGIN' || !isOperand(tokens[index + 1])) continue
    const gap = text.slice(tokens[index].end, tokens[index + 1].start)
    if (/^[ \t].*$/.test(gap)) gaps.add(tokens[index].end)
  }
  return gaps
}

function withEqualsSigns(text: string, offsets: ReadonlySet<number>): string {
  if (offsets.size === 0) return text
  return text.replace(/[ \t]/g, (blank, offset) => (offsets.has(offset) ? '=' : blank))
}

function turnIntoCall(node: Partial<AssignmentExpression>): void {
  Object.assign(node, { type: 'CallExpression', callee: node.left, arguments: [node.right] })
  delete node.left
  delete node.right
  delete node.operator
}

/** Text such as `A; f()` parses in a type's frame, but only by breaking out of it. */
function breakOut({ goal, text, tokens }: Code, { body }: Program): Fault[] | undefined {
  if (!goal || goal === 'value' || body.length === 1) return undefined
  const start = Math.min(rangeOf(body[1]).start, text.length)
  const end = tokens.find((token) => token.start === start)?.end ?? start
  return [{ start, end, reason: 'UnexpectedToken', message: 'Unexpected token' }]
}

/** Babel takes `?.<` for the start of type arguments. If it is not, Babel forgets the `?.`, and reads a comparison. */
function lostChain({ tokens }: Code, nodes: readonly Node[]): Fault[] | undefined {
  const angles = tokens.filter(({ text }, index) => text[0] === '<' && tokens[index - 1]?.text === '?.')
  if (angles.length === 0) return undefined
  const typeArguments = nodes.filter(({ type }) => type === 'TSTypeParameterInstantiation')
  const starts = new Set(typeArguments.map(({ start }) => start))
  const stray = angles.find(({ start }) => !starts.has(start))
  return stray && [{ start: stray.start, end: stray.end, reason: 'UnexpectedToken', message: 'Unexpected token' }]
}
