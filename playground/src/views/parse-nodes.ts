import { ERROR_TOKEN } from '#tools'
import type { Parsed } from '../engine/use-engine.js'
import type { Cell, Recording, Step } from '../runner/outcome.js'
import { layOutTrees, type TreeLayout, type TreeNode } from '../widgets/tree-layout.js'

/** The stack at a step, from the bottom up. */
export function stackAt({ cells }: Recording, { top }: Step): Cell[] {
  const stack: Cell[] = []
  for (let cell: Cell | undefined = cells[top]; cell; cell = cells[cell.below]) stack.push(cell)
  return stack.reverse()
}

/**
 * The trees under some nodes of a recording. A token is captioned with its text, and a nonterminal
 * with its value.
 */
export function layOutParse(parsed: Parsed, roots: readonly number[], marked: readonly number[] = []): TreeLayout {
  const { recording, built, input } = parsed
  const nodeAt = (index: number): TreeNode => {
    const { symbol, children, value, from, to } = recording!.nodes[index]
    const common = { label: built.symbolNames[symbol], isMarked: marked.includes(index), children: children ?? [] }
    if (children) return { ...common, kind: 'nonterminal', caption: value || (children.length > 0 ? undefined : 'ε') }
    const text = input.slice(from, Math.min(to, from + 40)).replace(/\s/g, ' ')
    const isSpelledOut = text === common.label || text === common.label.slice(1, -1)
    return { ...common, kind: symbol === ERROR_TOKEN ? 'error' : 'token', caption: isSpelledOut ? undefined : text }
  }
  return layOutTrees(nodeAt, roots, false)
}
