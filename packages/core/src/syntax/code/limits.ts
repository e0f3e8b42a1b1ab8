// The compilers and bundlers that read the module next recurse, and native ones crash the whole
// process when they run out of stack. So a tall syntax tree is refused here. Lists of any length
// are fine, since they are flat.
import type { Node } from '@babel/types'
import type { Diagnostics } from '../../diagnostics/diagnostics.js'
import { nestedTooDeeply, nestingAdvice } from '../settings.js'
import { spanIn, type Code } from './code.js'
import { parentOf, rangeOf } from './nodes.js'
import { treeOf } from './tree.js'

/** A chain such as `a + b + …` or `else if` nests too. It may be this many times `limit.nesting`. */
const CHAIN_FACTOR = 25

/** Comes before parsing, since Babel recurses too. */
export function checkBrackets(code: Code, nesting: number, diagnostics: Diagnostics): boolean {
  const inside = code.tokens.findIndex(({ depth }) => depth > nesting)
  if (inside < 0) return true
  diagnostics.error(spanIn(code, code.tokens[inside - 1]), nestedTooDeeply('this code', nesting))
  return false
}

export function checkHeight(code: Code, nesting: number, diagnostics: Diagnostics): boolean {
  const { nodes } = treeOf(code)
  const limit = nesting * CHAIN_FACTOR
  if (nodes.length <= limit) return true
  const depths = new Map<Node | undefined, number>([[undefined, 0]])
  for (const node of nodes) {
    const depth = depths.get(parentOf(node))! + 1
    depths.set(node, depth)
    if (depth <= limit) continue
    const message = `this code chains more than ${limit} operators or statements; ${nestingAdvice(nesting)}`
    diagnostics.error(spanIn(code, rangeOf(node)), message)
    return false
  }
  return true
}
