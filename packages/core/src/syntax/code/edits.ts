// Changes to the user's code. They are applied only as the module is written, so that the source
// map can still point into the original.
import type { Node } from '@babel/types'
import type { Range } from './code.js'
import { isShorthand, rangeOf, type Call } from './nodes.js'

/** Replaces a range of a code's text, which must not cut a token. With `start === end` it inserts. */
export interface Edit extends Range {
  readonly text: string
}

/** Puts an expression in a node's place. Where the node is the `a` of `{ a }`, the key stays. */
export function replace(node: Node, text: string): Edit {
  // A masked reference, such as `@1` or `$<T>1`, cannot be a key.
  const isKey = node.type === 'Identifier' && isShorthand(node) && !/^@|[<[-]/.test(node.name)
  return { ...rangeOf(node), text: isKey ? `${node.name}: ${text}` : text }
}

/** Turns `f(a, b)` into `g(x, a, b)`, given `g(x)`. `a` and `b` are left for other edits. */
export function redirect(call: Call, target: string): Edit[] {
  const { start, end } = rangeOf(call)
  const last = call.arguments.at(-1)
  if (!last) return [{ start, end, text: target }]
  const head = { start, end: call.arguments[0].start!, text: `${target.slice(0, -1)}, ` }
  // flex's `BEGIN S` has no parentheses of its own.
  return last.end === end ? [head, { start: end, end, text: ')' }] : [head]
}

/** Replaces only the keyword of a statement, such as `return`. */
export function replaceKeyword(statement: Node, keyword: string, text: string): Edit {
  return { start: statement.start!, end: statement.start! + keyword.length, text }
}
